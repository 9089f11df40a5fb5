package vcgen.cli.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vcgen.cli.Run;

/** Aliasing, case splits and joins on programs that nobody would write by hand. */
class TangledCursorsTest {
  @Test
  void everyTangleIsWellTyped() {
    IntStream.range(0, 200)
        .forEach(seed -> assertPasses(Tangle.program(seed), "--check", "well typed"));
  }

  @Test
  void z3ProvesWhatInferenceDerives() {
    IntStream.range(0, 4)
        .forEach(seed -> assertPasses(Tangle.program(seed), "--discharge", "verified"));
  }

  private static void assertPasses(String program, String mode, String verdict) {
    Run run = Run.withInput(program, mode, "-");
    assertThat(run.exit()).as(program + run.out()).isZero();
    assertThat(run.out()).contains(verdict);
  }
}
