package vcgen.obligations.lowering;

import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.derivation.Typed;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Diagnostic;

/**
 * One step of a proof, ready to become a triple.
 *
 * @param action the program's action, or null for a ghost step
 * @param failure the type error, if this is the step whose premise fails
 */
record Step(
    Site site,
    Rule rule,
    Typed pre,
    @Nullable Action action,
    Ghost ghost,
    Command command,
    Next next,
    @Nullable Diagnostic failure) {}
