package vcgen.cli.idioms;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vcgen.cli.Run;

/**
 * The corners of C, a few lines each, where a translation could drop an access or misjudge a test.
 * Only the typing is run: a slip of the translation would pass the solver too.
 */
class IdiomsTest {
  private static final Pattern CASE = Pattern.compile("(?m)^(\\w+): (.*(?:\n {2}.*)*)");

  @TempDir Path folder;

  @Test
  void noFaultyCaseIsAccepted() throws IOException {
    assertThat(verdicts("prelude.c", "faulty.txt"))
        .hasSizeGreaterThan(150)
        .allSatisfy(
            (name, verdict) -> assertThat(verdict).as(name).isIn("rejected", "unsupported"));
  }

  @Test
  void noFaultyProgramIsAccepted() throws IOException {
    assertThat(verdicts("program.c", "faulty-programs.txt"))
        .hasSizeGreaterThan(5)
        .allSatisfy(
            (name, verdict) -> assertThat(verdict).as(name).isIn("rejected", "unsupported"));
  }

  @Test
  void everySafeCaseIsAccepted() throws IOException {
    assertThat(verdicts("prelude.c", "safe.txt"))
        .hasSizeGreaterThan(25)
        .allSatisfy((name, verdict) -> assertThat(verdict).as(name).isEqualTo("well-typed"));
  }

  private Map<String, String> verdicts(String start, String cases) throws IOException {
    String prelude = resource(start);
    List<MatchResult> all = CASE.matcher(resource(cases)).results().toList();
    for (MatchResult one : all) {
      Files.writeString(folder.resolve(one.group(1) + ".c"), prelude + one.group(2) + "\n");
    }
    Map<String, String> verdicts = new TreeMap<>();
    for (JsonNode file :
        Run.of("--check", "--format", "json", folder.toString()).json().get("files")) {
      Path path = Path.of(file.get("path").asText());
      verdicts.put(path.getFileName().toString(), file.get("verdict").asText());
    }
    assertThat(verdicts).hasSameSizeAs(all);
    return verdicts;
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = IdiomsTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
