package vcgen.cli.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import vcgen.cli.Run;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.source.Code;

/** Runs the corpus, and keeps it broad. */
class CorpusTest {
  private static final List<String> PROGRAMS = new ArrayList<>();

  @BeforeAll
  static void read() throws IOException {
    try (Stream<Path> files = Files.walk(Run.CORPUS)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".rcu")).toList()) {
        PROGRAMS.add(Files.readString(file));
      }
    }
  }

  @Test
  void everyProgramMeetsItsExpectation() {
    Run run = Run.of("--regress", "corpus");
    assertThat(run.out().replaceAll("(?m)^ok .*\n", ""))
        .isEqualTo("\n" + PROGRAMS.size() + " passed, 0 failed\n");
    assertThat(run.exit()).isZero();
  }

  @Test
  void theProgramsAreDistinct() {
    assertThat(PROGRAMS.stream().map(text -> text.replaceAll("//.*|\\s", "")))
        .hasSizeGreaterThan(110)
        .doesNotHaveDuplicates();
  }

  @Test
  void everyErrorCodeIsExpectedSomewhere() {
    // Only C can have these two; CCorpusTest covers them.
    assertThat(Code.values())
        .filteredOn(code -> code != Code.ORDERING && code != Code.UNSUPPORTED)
        .allMatch(
            code -> PROGRAMS.stream().anyMatch(text -> text.contains("// error: " + code.label())));
  }

  @Test
  void everyRuleIsUsed() {
    // A thread starts before its first action, so the outline has no line for that rule.
    assertThat(Run.of("--derivation", "corpus", "corpus/c/contracts", "corpus/c/counts").out())
        .contains(
            Stream.of(Rule.values()).filter(rule -> rule != Rule.START).map(Rule::label).toList());
  }
}
