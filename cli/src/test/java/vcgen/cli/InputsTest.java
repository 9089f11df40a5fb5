package vcgen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.frontend.source.SourceDecoder;

/** How files, directories and standard input are found and read. */
class InputsTest {
  @TempDir Path folder;

  @Test
  void oneBadFileDoesNotStopTheOthersAndTheHighestCodeWins() throws IOException {
    Files.createDirectories(folder.resolve("in a folder"));
    Files.writeString(folder.resolve("a.rcu"), "struct {");
    Files.writeString(folder.resolve("b.rcu"), Programs.HASTY_POP);
    Files.writeString(folder.resolve("in a folder/c.rcu"), Programs.POP);
    Files.writeString(folder.resolve("notes.txt"), "not a program");
    Files.createSymbolicLink(folder.resolve("loop"), folder);

    Run run = Run.of("--check", "--format", "json", "missing.rcu", folder.toString());

    assertThat(run.exit()).isEqualTo(2);
    JsonNode files = run.json().get("files");
    assertThat(files)
        .extracting(file -> file.get("verdict").asText())
        .containsExactly("invalid", "invalid", "rejected", "well-typed");
    assertThat(files.at("/0/diagnostics/0/message").asText())
        .isEqualTo("cannot read it: no such file or directory");
  }

  @Test
  void aDirectoryWithNoProgramIsNeverAPass() {
    Run run = Run.of(folder.toString());
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).contains("holds no .rcu or .c file").doesNotContain("verified");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "// only a comment\n", Programs.LIST})
  void aFileWithNothingToVerifyIsBadInput(String text) {
    Run run = Run.withInput(text, "-");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).contains("<stdin>: invalid").doesNotContain("verified");
  }

  @Test
  void aHugeFileIsRefusedWithLimit() {
    Run run = Run.withInput(Programs.POP + " ".repeat(SourceDecoder.MAX_BYTES), "-");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).contains("error[limit]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
  void theEncodingAndLineEndsDoNotChangeTheReport(String encoding) throws IOException {
    String text = "// déjà vu\n" + Programs.HASTY_POP.replace("first", "tête");
    Path file = folder.resolve("list.rcu");
    Files.writeString(file, text);
    Run plain = Run.of("--check", file.toString());
    Files.write(file, text.replace("\n", "\r\n").getBytes(encoding));
    assertThat(Run.of("--check", file.toString())).isEqualTo(plain);
    assertThat(plain.out()).contains("Free(tête)");
  }
}
