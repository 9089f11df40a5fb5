package vcgen.encoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A signal ends the process quietly, whether Z3 is being unpacked or is deep in a query. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "a process there is ended with no signal")
class InterruptionTest {
  private static final int TERMINATED = 143;

  @TempDir Path temporary;

  /** Prints a line at each stage, and works for far longer than the test waits. */
  public static void main(String[] arguments) {
    try (Prover prover = new Prover(new Limits(1, 4_000_000_000L, Duration.ofMinutes(5), 0))) {
      System.out.println("loading");
      prover.prove(
          List.of(Samples.pigeons(3), Samples.pigeons(16)), done -> System.out.println("solving"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"loading", "solving"})
  void aSignalLeavesNothingBehind(String stage) throws Exception {
    Path unpacked = Files.createDirectory(temporary.resolve("tmp"));
    Path errors = temporary.resolve("errors");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "--enable-native-access=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + unpacked,
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName())
            .redirectError(errors.toFile())
            .start();
    try {
      assertThat(process.inputReader().lines().anyMatch(stage::equals)).isTrue();
      process.toHandle().destroy();
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).isEqualTo(TERMINATED);
      assertThat(errors).isEmptyFile();
      assertThat(unpacked).isEmptyDirectory();
    } finally {
      process.destroyForcibly();
    }
  }
}
