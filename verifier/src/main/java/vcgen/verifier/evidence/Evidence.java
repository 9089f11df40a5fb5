package vcgen.verifier.evidence;

import org.jspecify.annotations.Nullable;
import vcgen.encoding.Limit;
import vcgen.explorer.FaultingRun;
import vcgen.frontend.source.Code;

/** What the solver or the explorer adds to an issue. */
public sealed interface Evidence
    permits Account, Clash, Evidence.TooWeak, Evidence.Unsettled, Evidence.Interleaving, Remedy {
  /** Z3 proves every obligation of a step that has this type error, so the rules are too weak. */
  record TooWeak(Code code) implements Evidence {}

  /** Z3 neither proved nor refuted this obligation of a step that has a type error. */
  record Unsettled(String obligation, @Nullable Limit limit) implements Evidence {}

  /** A run of the program that faults. */
  record Interleaving(FaultingRun run) implements Evidence {}
}
