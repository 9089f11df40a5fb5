package vcgen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. */
class ProcessTest {
  private static final String PROGRAM = "corpus/lists/one_cursor.rcu";

  @TempDir Path folder;

  private static ProcessBuilder command(String jvmOption, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                jvmOption,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  private Run start(String jvmOption, String... arguments)
      throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int exit =
        command(jvmOption, arguments)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    return new Run(exit, Files.readString(out), Files.readString(err));
  }

  @Test
  void checkDoesNotLoadZ3() throws Exception {
    Run run = start("-verbose:class", "--check", PROGRAM);
    assertThat(run.exit()).isZero();
    assertThat(run.out())
        .contains("vcgen.frontend.inference.TypeChecker")
        .doesNotContain("com.microsoft.z3");
  }

  @Test
  void onlyARunThatReadsCLoadsCdt() throws Exception {
    assertThat(start("-verbose:class", PROGRAM).out())
        .contains(": verified")
        .doesNotContain("org.eclipse.");
    assertThat(
            start("-verbose:class", "--check", CPrograms.write(folder, "a.c", CPrograms.PLAIN))
                .out())
        .contains("org.eclipse.cdt");
  }

  @Test
  void onlyTheLanguageServerLoadsLsp4j() throws Exception {
    assertThat(start("-verbose:class", PROGRAM).out())
        .contains("com.microsoft.z3")
        .doesNotContain("org.eclipse.lsp4j", "com.google.gson");

    Process server = command("-verbose:class", "--lsp").start();
    server.getOutputStream().close();
    assertThat(server.getInputStream()).asString(UTF_8).contains("org.eclipse.lsp4j");
    assertThat(server.waitFor()).as("the editor left without a shutdown").isEqualTo(1);
  }

  @Test
  void aLibraryThatCannotLoadIsOneLineForAllFiles() throws Exception {
    Run run = start("-Djava.io.tmpdir=" + folder.resolve("missing"), PROGRAM, "corpus/bag.rcu");
    assertThat(run.exit()).isEqualTo(4);
    assertThat(run.out()).isEmpty();
    // Later JDKs add a warning of their own about the missing folder.
    assertThat(run.err().lines().filter(line -> !line.startsWith("WARNING")))
        .singleElement()
        .asString()
        .startsWith("vcgen: cannot load Z3");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aReaderThatLeavesIsNoFailureButAFullDiskIs() throws Exception {
    Process piped = command("-Xshare:auto", "--check", PROGRAM).start();
    piped.getInputStream().close();
    assertThat(piped.getErrorStream()).isEmpty();
    assertThat(piped.waitFor()).isZero();

    Process full =
        command("-Xshare:auto", "--check", PROGRAM).redirectOutput(new File("/dev/full")).start();
    assertThat(full.getErrorStream())
        .hasContent("vcgen: cannot write the report to standard output");
    assertThat(full.waitFor()).isEqualTo(2);
  }

  @Test
  void aRunLeavesNoTemporaryFile() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Run run = start("-Djava.io.tmpdir=" + temporary, PROGRAM);
    assertThat(run.out()).startsWith(PROGRAM + ": verified");
    assertThat(temporary).isEmptyDirectory();
  }
}
