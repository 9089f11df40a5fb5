package vcgen.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import vcgen.frontend.source.Source;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.SourceResult;

/** Aliasing, case splits and joins on programs that nobody would write by hand. */
class TangledCursorsTest {
  @Test
  void everyTangleIsWellTyped() {
    assertAll(200, Verifier.Depth.TYPES, Conclusion.WELL_TYPED);
  }

  @Test
  void z3ProvesWhatInferenceDerives() {
    assertAll(4, Verifier.Depth.PROOF, Conclusion.VERIFIED);
  }

  private static void assertAll(int seeds, Verifier.Depth depth, Conclusion expected) {
    try (Verifier verifier = new Verifier()) {
      for (int seed = 0; seed < seeds; seed++) {
        Source source = new Source("tangle.rcu", Tangle.program(seed));
        SourceResult result = verifier.judge(source, depth, VerifierOptions.DEFAULT, Monitor.NONE);
        assertThat(result.conclusion()).as(source.text() + result.issues()).isEqualTo(expected);
      }
    }
  }
}
