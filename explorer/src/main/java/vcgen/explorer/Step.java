package vcgen.explorer;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Site;

/**
 * One atomic action of a run.
 *
 * @param thread the id of the thread, or {@link #RECLAIMER}
 * @param entryPoint the entry point that the thread runs; none for code that is not in the file
 * @param edge none for the reclaimer
 * @param node what the action assigned, or what the reclaimer freed
 * @param after the state just after it, before variables that are now dead are dropped
 */
public record Step(
    int thread,
    @Nullable String entryPoint,
    @Nullable Edge edge,
    @Nullable Integer node,
    Snapshot after) {
  /** The thread that frees what {@code FreeRcu} was given. */
  static final int RECLAIMER = -1;

  /** Where the action stands, if it is in the file. */
  public Optional<Site> site() {
    return entryPoint == null || edge == null ? Optional.empty() : Optional.of(edge.site());
  }
}
