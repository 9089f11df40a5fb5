package vcgen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.cli.CPrograms.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How C files are found, and how their flags reach the parser. */
class CInputsTest {
  /** It parses only if {@code GOOD} is defined. */
  private static final String NEEDS_MACRO =
      "#ifndef GOOD\nint rcu_broken(void) { return 1 +; }\n#endif\n" + CPrograms.PLAIN;

  @TempDir Path folder;

  private static String verdict(String... arguments) {
    return Run.of(
            Stream.concat(Stream.of("--check", "--format", "json"), Stream.of(arguments))
                .toArray(String[]::new))
        .json()
        .at("/files/0/verdict")
        .asText();
  }

  @Test
  void aRunWithNoStructureIsExitTwo() throws IOException {
    Run run = Run.of(write(folder, "plain.c", CPrograms.PLAIN));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).contains("plain.c: no structure");
    assertThat(run.err()).contains("no file has an RCU structure");
    assertThat(Run.of("--check", folder + "/plain.c", "corpus/bag.rcu").exit()).isZero();
  }

  @Test
  void flagsAreTakenInEachSpellingAndInOrder() throws IOException {
    String file = write(folder, "a.c", NEEDS_MACRO);
    write(folder.resolve("include"), "good.h", "#define GOOD\n");
    assertThat(verdict(file)).isEqualTo("invalid");
    assertThat(verdict("-DGOOD", file)).isEqualTo("no-structure");
    assertThat(verdict("-D", "GOOD=1", "-UGOOD", file)).isEqualTo("invalid");
    assertThat(verdict("--cflag", "-DGOOD", file)).isEqualTo("no-structure");
    assertThat(verdict("-I", folder + "/include", "-include", "good.h", file))
        .isEqualTo("no-structure");
  }

  @Test
  void aCompilationDatabaseGivesEachFileItsFlags() throws IOException {
    String first = write(folder, "a.c", NEEDS_MACRO);
    String second = write(folder, "b.c", NEEDS_MACRO);
    write(folder.resolve("my include"), "good.h", "#define GOOD\n");
    String database =
        write(
            folder,
            "compile_commands.json",
            """
        [{"directory": ".", "file": "a.c", "command": "cc -I'my include' -include good.h -c a.c"},
         {"directory": ".", "file": "b.c", "arguments": ["cc", "-c", "b.c"], "more": {"x": []}}]
        """);
    assertThat(verdict("--compile-commands", database, first)).isEqualTo("no-structure");
    assertThat(verdict("--compile-commands", database, second)).isEqualTo("invalid");
    assertThat(verdict("--compile-commands", database, "-DGOOD", second)).isEqualTo("no-structure");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{}", "[", "[1]", "[{}]", "[{\"arguments\": [1]}]"})
  void aBadDatabaseIsOneLineWithItsPlace(String text) throws IOException {
    String database = write(folder, "db.json", text);
    Run run = Run.of("--compile-commands", database, "a.c");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).startsWith("vcgen: " + database + ":1: ").hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--api", "--kernel", "--config", "--contracts", "--compile-commands"})
  void aMissingFileOfAnOptionIsBadUsage(String option) {
    Run run = Run.of(option, "no-such-file", "a.c");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("no-such-file").hasLineCount(1);
  }

  @Test
  void aDirectorySkipsFilesThatNeverMentionRcu() throws IOException {
    String odd = write(folder, "odd.c", "int f( {");
    write(folder.resolve("deep"), "broken.c", NEEDS_MACRO);
    assertThat(Run.of("--check", folder.toString()).out())
        .doesNotContain("odd.c")
        .endsWith("2 files: 1 invalid, 1 no structure\n");
    assertThat(verdict(odd)).isEqualTo("invalid");

    write(folder, "pop.rcu", Programs.POP);
    assertThat(Run.of("--check", folder.toString()).out()).contains("pop.rcu").doesNotContain(".c");
  }

  @Test
  void aFilePastItsLimitIsUndecided() {
    Run slow = Run.of("--file-timeout", "0.001", "corpus/bst.rcu");
    assertThat(slow.exit()).isEqualTo(3);
    assertThat(slow.out()).contains("more than its 0.001 s", "--file-timeout");
    Run large = Run.of("--file-memory", "1", "corpus/bst.rcu");
    assertThat(large.exit()).isEqualTo(3);
    assertThat(large.out()).contains("more than its 1 MB");
  }

  @Test
  void inABuildOnlyFindingsArePrintedAndAFileThatIsNotJudgedStopsNothing() throws IOException {
    String file = write(folder, "a.c", NEEDS_MACRO);
    assertThat(
            Run.of(
                "--check", "--sparse", "--arch=x86", "-Wbitwise", "--param", "x=1", "-DGOOD", file))
        .isEqualTo(new Run(0, "", ""));
    Run broken = Run.of("--check", "--sparse", "-O2", file);
    assertThat(broken.exit()).isZero();
    assertThat(broken.out()).isEmpty();
    assertThat(broken.err()).contains("a.c:2:");
    assertThat(Run.of("--check", "--sparse", "-Wsparse-error", file).exit()).isEqualTo(2);
  }

  @Test
  void filesTakenTogetherKeepTheirOwnLines() throws IOException {
    String first = write(folder, "a.c", "\n\n\n" + CPrograms.PLAIN);
    String second = write(folder, "b.c", NEEDS_MACRO.replace("twice", "again"));
    JsonNode files =
        Run.of("--check", "--together", "--format", "json", first, second).json().get("files");
    assertThat(files.at("/0/diagnostics")).isEmpty();
    assertThat(files.at("/1/diagnostics/0/line").asInt()).isEqualTo(2);
    assertThat(Run.of("--together", first, "corpus/bag.rcu").err())
        .contains("--together takes C files");
  }

  @Test
  void aFileThatExpandsWithoutEndCostsOnlyItsOwnVerdict() throws IOException {
    String doubling =
        IntStream.range(1, 40)
            .mapToObj(i -> "#define A%d A%d + A%d\n".formatted(i, i - 1, i - 1))
            .collect(Collectors.joining());
    write(folder, "a.c", "#define A0 rcu\n" + doubling + "int f(int rcu) { return A39; }\n");
    for (int i = 0; i <= 20; i++) {
      write(folder, i + ".h", i == 20 ? "" : ("#include \"" + (i + 1) + ".h\"\n").repeat(2));
    }
    write(folder, "b.c", "/* rcu */\n#include \"0.h\"\n");
    write(
        folder,
        "c.c",
        "int f(int rcu) { return " + "(".repeat(100_000) + "rcu" + ")".repeat(100_000) + "; }");
    write(folder, "d.c", CPrograms.SWAP);
    assertThat(Run.of("--check", folder.toString()).out())
        .contains(
            "a macro expands too many times",
            "headers are included too many times",
            "nested too deeply")
        .endsWith("4 files: 1 well typed, 3 invalid\n");
  }
}
