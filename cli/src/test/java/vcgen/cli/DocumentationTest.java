package vcgen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.cli.options.Help;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Theories;

/** Runs each command of each {@code console} block in the README and docs, and compares. */
class DocumentationTest {
  static List<Transcript> transcripts() throws IOException {
    List<Transcript> all = new ArrayList<>();
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      for (Path page : Stream.concat(Stream.of(Path.of("README.md")), docs.sorted()).toList()) {
        if (page.toString().endsWith(".md") && Files.exists(page)) {
          all.addAll(Transcript.in(page.toString(), Files.readAllLines(page)));
        }
      }
    }
    return all;
  }

  @ParameterizedTest
  @MethodSource("transcripts")
  void theOutputIsAsShown(Transcript transcript, @TempDir Path folder) throws IOException {
    String program = transcript.command().get(0);
    assertThat(program)
        .as("%s: use an sh block for other commands", transcript)
        .isIn("vcgen", "./vcgen", "cat");
    String actual;
    if (program.equals("cat")) {
      actual = Files.readString(Path.of(transcript.command().get(1)));
    } else {
      Run run = Run.of(transcript.arguments(folder));
      actual = run.out() + run.err();
    }
    assertThat(transcript.matches(actual))
        .withFailMessage("%s is out of date. The output is now:%n%s", transcript, actual)
        .isTrue();
  }

  @Test
  void aStaleBlockIsCaught() {
    Transcript shown =
        Transcript.in("page", List.of("```console", "$ vcgen x", "one", "...", "took ... s", "```"))
            .get(0);
    assertThat(shown.matches("one\ntwo\nthree\ntook 3 s\n")).isTrue();
    assertThat(shown.matches("uno\ntook 3 s\n")).isFalse();
    assertThat(shown.matches("one\ntook 3 s\nmore\n")).isFalse();
    assertThat(shown.matches("one\n")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"repaired", "deferred", "forest", "counted"})
  void theGlossaryHasEveryInvariant(String theory) throws IOException {
    String glossary = Files.readString(Path.of("docs/glossary.md"));
    Logic logic = Theories.load(theory).over(Domains.OPEN);
    assertThat(logic.wellFormed(logic.state()))
        .allSatisfy(
            fact ->
                assertThat(glossary).contains("| " + fact.name().replaceFirst("\\..*", "") + " |"));
  }

  @Test
  void theManualNamesEveryOption() throws IOException {
    String manual = Files.readString(Path.of("docs/cli.md"));
    assertThat(Help.spellings())
        .allSatisfy(option -> assertThat(manual).containsPattern("`" + option + "[` ]"));
  }
}
