package vcgen.explorer;

import vcgen.frontend.program.Site;
import vcgen.frontend.source.Code;

/**
 * A run that ends in a fault.
 *
 * @param entryPoint the entry point that is to blame
 * @param site its action that is to blame, which may come before the last step
 * @param blamed the index of that action's step
 */
public record FaultingRun(
    Trace trace, Code code, String message, String entryPoint, Site site, int blamed) {
  /** A run whose last step is to blame. */
  public FaultingRun(Trace trace, Code code, String message, String entryPoint, Site site) {
    this(trace, code, message, entryPoint, site, trace.steps().size() - 1);
  }

  /** The run as a reader wants it: without bookkeeping, and in the words of its file. */
  public Narrative narrative() {
    return new Narrator(this).tell();
  }
}
