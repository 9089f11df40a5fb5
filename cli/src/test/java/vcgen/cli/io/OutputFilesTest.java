package vcgen.cli.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vcgen.cli.options.UsageException;

class OutputFilesTest {
  @TempDir Path folder;

  @Test
  void makesFoldersReplacesTheFileAndLeavesNoDraft() {
    Path file = folder.resolve("new folder/out.txt");
    OutputFiles.write(file.toString(), "a much longer text");
    OutputFiles.write(file.toString(), "short");
    assertThat(file).hasContent("short");
    assertThat(file.getParent().toFile().list()).containsExactly("out.txt");
  }

  @Test
  void writesThroughALink() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    OutputFiles.write(link.toString(), "new");
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
  }

  @Test
  void aFailureSaysWhyAndChangesNothing() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "kept");
    assertThatThrownBy(() -> OutputFiles.write(file.resolve("out").toString(), "x"))
        .isInstanceOf(UsageException.class)
        .hasMessageEndingWith("is not a directory");
    assertThatThrownBy(() -> OutputFiles.write(folder.toString(), "x"))
        .isInstanceOf(UsageException.class)
        .hasMessageStartingWith("cannot write " + folder);
    assertThat(file).hasContent("kept");
    assertThat(folder.toFile().list()).containsExactly("file");
  }
}
