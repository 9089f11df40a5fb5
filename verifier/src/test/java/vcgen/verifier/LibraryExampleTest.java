package vcgen.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the example of the manual. */
class LibraryExampleTest {
  @Test
  void printsWhatTheManualShows(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("docs/library.md"));
    Path example = Files.writeString(folder.resolve("Example.java"), block(page, "java"));
    Path errors = folder.resolve("errors");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                example.toString())
            .redirectError(errors.toFile())
            .start();
    List<String> printed = process.inputReader().lines().toList();
    assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
    assertThat(printed).isNotEmpty().isEqualTo(block(page, "text").lines().toList());
  }

  private static String block(String page, String language) {
    return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
        .matcher(page)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }
}
