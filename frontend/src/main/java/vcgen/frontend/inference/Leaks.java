package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Stake;

/** Finds a node that an action leaves out of the reach of the thread that must release it. */
record Leaks(Crossing crossing, Rule rule, Ghost ghost) {
  /** The failure, if the shape after the action has lost a node. It edits the shape only then. */
  Optional<Proof> in(Shape after) {
    return after.isForest() ? inForest(after) : inTree(after);
  }

  /** In the paper's one tree, a node that only another's field holds is lost. */
  private Optional<Proof> inTree(Shape after) {
    for (Map.Entry<Integer, Node.Held> entry : after.allHeld().entrySet()) {
      int id = entry.getKey();
      if (!after.variables.containsValue(id) && after.origin(id).holder() == null) {
        Diagnostic error =
            crossing.edge.action() instanceof Action.Store
                ? crossing.error(Fault.UNNAMED, rule, after.name(id))
                : Fault.OVERWRITTEN.at(
                    crossing.context.program(),
                    crossing.edge.site(),
                    rule,
                    detachedAt(after, id),
                    after.name(id),
                    entry.getValue().status().label());
        after.remove(id);
        return Optional.of(crossing.fail(error, rule, ghost, after));
      }
    }
    return Optional.empty();
  }

  /** In a forest a node may also be reached through the fields of others. */
  private Optional<Proof> inForest(Shape after) {
    List<Integer> from = new ArrayList<>(after.variables.values());
    after.nodes.keySet().stream()
        .filter(id -> after.origin(id).holder() != null)
        .forEach(from::add);
    List<Integer> lost =
        after.stakes.nodes.isEmpty() && after.allHeld().isEmpty()
            ? List.of()
            : after.env().lost(from);
    if (lost.isEmpty()) {
      return Optional.empty();
    }
    int id =
        lost.stream()
            .filter(
                top -> lost.stream().noneMatch(other -> after.node(other).targets().contains(top)))
            .findFirst()
            .orElse(lost.get(0));
    Node.Held held = after.held(id);
    Action action = crossing.edge.action();
    Advice advice = new Advice(crossing, after);
    Fault fault =
        held == null
            ? after.stakes.has(Stake.Kind.CLAIM, id) ? Fault.LEFT_AT_ZERO : Fault.NEVER_PUT
            : Actions.assigned(action) != null
                ? advice.lost(id, Fault.OVERWRITTEN)
                : after.origin(id).site().equals(crossing.edge.site())
                    ? Fault.UNNAMED
                    : advice.losesPart();
    Diagnostic error =
        fault.at(
            crossing.context.program(),
            crossing.edge.site(),
            rule,
            fault == Fault.UNNAMED ? List.of() : detachedAt(after, id),
            after.name(id),
            held == null ? "" : held.status().label());
    after.makeStale(id, null);
    after.stakes.dropAll(id);
    return Optional.of(crossing.fail(error, rule, ghost, after));
  }

  /** Where a detached node became one. */
  static List<Diagnostic.Related> detachedAt(Shape shape, int id) {
    String lastPut = "the last reference to `" + shape.name(id) + "` is dropped here";
    if (shape.held(id) == null) {
      return List.of(
          new Diagnostic.Related(
              shape.origin(id).site().span(),
              shape.stakes.has(Stake.Kind.CLAIM, id)
                  ? lastPut
                  : "the reference to `" + shape.name(id) + "` is taken here"));
    } else if (Objects.requireNonNull(shape.held(id)).spent()) {
      return List.of(new Diagnostic.Related(shape.origin(id).site().span(), lastPut));
    }
    return List.of(
        new Diagnostic.Related(
            shape.origin(id).site().span(),
            "`"
                + shape.name(id)
                + "` is "
                + (wasNeverLinked(shape, id) ? "allocated" : "unlinked")
                + " here"));
  }

  static boolean wasNeverLinked(Shape shape, int id) {
    return Objects.requireNonNull(shape.held(id)).status() == Node.Status.FRESH
        || shape.origin(id).abandoned();
  }
}
