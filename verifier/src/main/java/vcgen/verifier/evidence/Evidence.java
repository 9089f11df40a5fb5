package vcgen.verifier.evidence;

import org.jspecify.annotations.Nullable;
import vcgen.encoding.Limit;
import vcgen.explorer.FaultingRun;
import vcgen.frontend.source.Code;

/** What the solver or the explorer adds to an issue. */
public sealed interface Evidence
    permits Account,
        Clash,
        Evidence.TooWeak,
        Evidence.Unsettled,
        Evidence.Interleaving,
        Evidence.NoRun,
        Remedy {
  /** Z3 proves every obligation of a step that has this type error, so the rules are too weak. */
  record TooWeak(Code code) implements Evidence {}

  /** Z3 neither proved nor refuted this obligation of a step that has a type error. */
  record Unsettled(String obligation, @Nullable Limit limit) implements Evidence {}

  /** A run of the program that faults. */
  record Interleaving(FaultingRun run) implements Evidence {}

  /**
   * The explorer finds no run in which the function with this error faults.
   *
   * @param complete whether it visited every state within its bounds on threads and nodes
   * @param hasCounterexample whether the issue shows a state, which then may be unreachable
   */
  record NoRun(boolean complete, boolean hasCounterexample) implements Evidence {}
}
