package vcgen.explorer;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Site;

/**
 * One atomic action of a run.
 *
 * @param thread the id of the thread; it is negative for the reclaimer and for outside code
 * @param entryPoint the entry point that the thread runs; none for code that is not in the file
 * @param edge none for the reclaimer and for outside code
 * @param node what the action assigned or stored, or what the deed was done to
 * @param after the state just after it, before variables that are now dead are dropped
 * @param deed what a step with no edge does
 * @param guess whether it takes a branch that depends on data which is not tracked
 */
public record Step(
    int thread,
    @Nullable String entryPoint,
    @Nullable Edge edge,
    @Nullable Integer node,
    Snapshot after,
    @Nullable Deed deed,
    boolean guess) {
  /** The thread that frees what {@code FreeRcu} was given. */
  static final int RECLAIMER = -1;

  static final int REMOVER = -2;
  static final int HOLDER = -3;

  /** What the reclaimer and outside code do to a node. */
  public enum Deed {
    /** Frees it, since its grace period is over. */
    FREE,
    /** Takes its lock, unlinks it with its parts, and lets go of it as its protocol says. */
    REMOVE,
    /** Takes a counted reference. */
    TAKE,
    /** Drops one, and does what its protocol asks of whoever drops the last. */
    DROP,
    /** Drops the container's reference, since the grace period is over. */
    DROP_LATE
  }

  /** A step that is no guess; with no edge, one of the reclaimer. */
  public Step(
      int thread,
      @Nullable String entryPoint,
      @Nullable Edge edge,
      @Nullable Integer node,
      Snapshot after) {
    this(thread, entryPoint, edge, node, after, edge == null ? Deed.FREE : null, false);
  }

  /** Where the action stands, if it is in the file. */
  public Optional<Site> site() {
    return entryPoint == null || edge == null ? Optional.empty() : Optional.of(edge.site());
  }
}
