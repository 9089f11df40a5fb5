package vcgen.cli.pipeline;

import vcgen.cli.explain.Forms;
import vcgen.verifier.evidence.Remedy;
import vcgen.verifier.internal.Crashes;

/** Puts an unexpected failure in one line. */
public final class Faults {
  private Faults() {}

  public static String describe(Throwable failure) {
    return Crashes.describe(failure)
        + (Crashes.outOfMemory(failure) ? "; " + Forms.advice(Remedy.MORE_MEMORY) : "");
  }
}
