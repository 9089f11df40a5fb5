package vcgen.cli.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;
import vcgen.cli.Programs;
import vcgen.cli.Run;

/** The runner must fail whenever a file and its comments disagree. */
class RegressTest {
  private static final String VERIFIED = "// expect: verified\n";

  private static String marked(String program, String comment) {
    return program.replace("Free(first);", "Free(first); " + comment);
  }

  static Stream<Arguments> disagreements() {
    return Stream.of(
        Arguments.of(Programs.POP, "no expectation"),
        Arguments.of(Programs.HASTY_POP, "no expectation"),
        Arguments.of(
            marked(Programs.POP, "// error: early-free"), "line 9: missing error[early-free]"),
        Arguments.of(Programs.HASTY_POP + VERIFIED, "line 9: unexpected error[early-free]"),
        Arguments.of(marked(Programs.HASTY_POP, "// error: leak"), "line 9: missing error[leak]"),
        Arguments.of(
            marked(Programs.HASTY_POP, "// error: early-free, leak"),
            "line 9: missing error[leak]"),
        Arguments.of(
            Programs.HASTY_POP + "// error: early-free\n", "line 13: missing error[early-free]"),
        Arguments.of(
            marked(Programs.HASTY_POP, "// error: early_free"),
            "`early_free` is not an error code"),
        Arguments.of(marked(Programs.HASTY_POP, "// error: early-free") + VERIFIED, "expects both"),
        Arguments.of(marked(Programs.POP, "// expect: verified"), "on a line of its own"),
        Arguments.of(Programs.POP + "// expect: rejected\n", "on a line of its own"),
        Arguments.of(
            Programs.POP + VERIFIED + "// args: --html page.html\n", "--html is not allowed here"),
        Arguments.of(
            Programs.POP + VERIFIED + "// args: --without IFL\n", "unexpected error[unproved]"),
        Arguments.of("struct {\n" + VERIFIED, "line 1: unexpected error[syntax]"));
  }

  @ParameterizedTest
  @MethodSource("disagreements")
  void aDisagreementFailsTheRun(String program, String difference) {
    Run run = Run.withInput(program, "--regress", "-");
    assertThat(run.out())
        .startsWith("FAIL  <stdin>")
        .contains(difference)
        .endsWith("0 passed, 1 failed\n");
    assertThat(run.exit()).isEqualTo(1);
  }

  @Test
  void aMetExpectationPasses() {
    assertThat(Run.withInput(marked(Programs.HASTY_POP, "// error: early-free"), "--regress", "-"))
        .isEqualTo(new Run(0, "ok    <stdin>  early-free\n\n1 passed, 0 failed\n", ""));
  }

  @Test
  void anUndecidedOrUnreadableFileKeepsItsOwnExitCode() {
    assertThat(
            Run.withInput(Programs.POP + VERIFIED + "// args: --rlimit 1\n", "--regress", "-")
                .exit())
        .isEqualTo(3);
    assertThat(Run.of("--regress", "missing.rcu").exit()).isEqualTo(2);
  }

  @Test
  void badArgumentsInOneFileDoNotStopTheOthers() {
    Run run =
        Run.withInput(
            Programs.POP + VERIFIED + "// args: --without NOTHING\n",
            "--regress",
            "-",
            "corpus/invalid/c_arrow.rcu");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).contains("NOTHING").endsWith("1 passed, 1 failed\n");
  }

  @Test
  void theCommentsMeanNothingInOtherModes() {
    assertThat(
            Run.withInput(marked(Programs.POP, "// error: leak") + "// args: --rlimit 1\n", "-")
                .exit())
        .isZero();
  }

  @Test
  void junitXmlHoldsEachFileAndItsDifferences(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("a <&> b.rcu"), "// error: \u0001<x>\n");
    Path xml = folder.resolve("out/results.xml");
    Run run =
        Run.of(
            "--regress",
            "--junit",
            xml.toString(),
            "--format",
            "json",
            file.toString(),
            "corpus/invalid/c_arrow.rcu");
    assertThat(run.json().findValuesAsText("met")).containsExactly("false", "true");

    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(xml.toFile())
            .getDocumentElement();
    assertThat(suite.getAttribute("tests")).isEqualTo("2");
    assertThat(suite.getAttribute("failures")).isEqualTo("1");
    Element first = (Element) suite.getElementsByTagName("testcase").item(0);
    assertThat(first.getAttribute("name")).isEqualTo(file.toString());
    assertThat(first.getTextContent()).contains("<x>` is not an error code");
  }
}
