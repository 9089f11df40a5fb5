package vcgen.frontend.inference;

import java.util.Objects;
import java.util.TreeMap;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;

/** T-Free, and its relatives for fresh nodes and for FreeRcu. */
final class FreeRules {
  private FreeRules() {}

  static Proof derive(Crossing crossing, Shape shape, Action.Free free) {
    Rule rule = free.deferred() ? Rule.FREE_RCU : Rule.FREE;
    int id = shape.valueOf(free.node());
    Node.Held held = shape.held(id);
    if (free.deferred() && !crossing.context.options().allowDeferred()) {
      return crossing.refuse(
          Fault.NEEDS_DEFERRED, rule, "`" + free.node().name() + "` is handed to `FreeRcu`");
    } else if (shape.isNull(id)) {
      return crossing.act(rule, new Ghost.FreeNull(), shape);
    } else if (held == null && shape.nullness(id) == Nullness.MAYBE) {
      return crossing.split(shape, new Condition.Same(id, Env.NULL));
    } else if (held == null) {
      return crossing.fail(
          crossing.error(new Advice(crossing, shape).stillLinked(), rule, free.node().name()),
          rule,
          Ghost.NONE,
          shape);
    } else if (free.deferred() && held.status() == Node.Status.FRESH) {
      return abandon(crossing, shape, id);
    }
    Diagnostic early =
        held.status() != Node.Status.UNLINKED || free.deferred()
            ? null
            : Fault.NO_GRACE_PERIOD.at(
                crossing.context.program(),
                crossing.edge.site(),
                rule,
                Leaks.detachedAt(shape, id),
                free.node().name());
    Loss loss =
        new Loss(
            free.deferred() ? Loss.Cause.RETIRED : Loss.Cause.FREED,
            crossing.edge.site(),
            free.node());
    shape.namesOf(id).forEach(name -> shape.losses.put(name, loss));
    shape.remove(id);
    Proof freed =
        crossing.act(
            held.status() == Node.Status.FRESH ? Rule.FREE_FRESH : rule, Ghost.NONE, shape);
    // Typing goes on as if the node were freeable, so that later mistakes are found too.
    return early != null ? new Proof.Failed(early, freed) : freed;
  }

  /** Makes a fresh node freeable, so that its fields no longer matter. */
  static Proof abandon(Crossing crossing, Shape shape, int id) {
    shape.nodes.put(
        id,
        new Node.Held(
            Objects.requireNonNull(shape.held(id)).struct(),
            Node.Status.FREEABLE,
            new TreeMap<>()));
    shape.origins.put(id, shape.origin(id).abandon());
    return crossing.shift(Rule.ABANDON, new Ghost.Abandon(id), shape);
  }
}
