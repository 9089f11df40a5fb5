package vcgen.cli.regress;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import vcgen.cli.Run;

/** Runs the C programs of the corpus, and keeps them broad. */
class CCorpusTest {
  private static final Path FOLDER = Run.CORPUS.resolve("c");
  private static final List<String> PROGRAMS = new ArrayList<>();
  private static Run run;

  @BeforeAll
  static void runThem() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".c")).toList()) {
        PROGRAMS.add(Files.readString(file));
      }
    }
    run = Run.of("--regress", "--format", "json", FOLDER.toString());
  }

  @Test
  void everyProgramMeetsItsExpectation() {
    List<String> differences = new ArrayList<>();
    for (JsonNode file : run.json().get("files")) {
      file.at("/expectation/differences")
          .forEach(line -> differences.add(file.get("path").asText() + ": " + line.asText()));
    }
    assertThat(differences).isEmpty();
    assertThat(run.json().get("files")).hasSameSizeAs(PROGRAMS).hasSizeGreaterThan(120);
    assertThat(run.exit()).isZero();
  }

  /** A program that is unsupported by accident would otherwise pass. */
  @Test
  void eachUnsupportedProgramIsSoForItsOwnReason() throws IOException {
    int seen = 0;
    for (JsonNode file : run.json().get("files")) {
      if (file.get("verdict").asText().equals("unsupported")) {
        Set<String> kinds = new TreeSet<>();
        file.get("structures")
            .forEach(one -> kinds.addAll(one.get("reasons").findValuesAsText("kind")));
        String text = Files.readString(Path.of(file.get("path").asText()));
        assertThat(kinds)
            .as(file.get("path").asText())
            .anyMatch(kind -> text.contains("// reason: " + kind + "\n"));
        seen++;
      }
    }
    assertThat(seen).isGreaterThan(12);
  }

  @Test
  void theErrorThatOnlyCHasIsExpectedSomewhere() {
    assertThat(PROGRAMS).anyMatch(text -> text.contains("// error: ordering"));
  }

  @Test
  void everyClauseIsWrittenSomewhere() {
    List<String> contracts =
        PROGRAMS.stream().flatMap(String::lines).filter(line -> line.contains("vcgen:")).toList();
    assertThat(String.join("\n", contracts))
        .contains("reader", "holds", "alone", "last", "takes", "removes", "borrows", "gives")
        .contains("pure", "puts", "pins", "returns owned", "unlinked", "returns seen")
        .contains("returns handle", "returns counted");
  }
}
