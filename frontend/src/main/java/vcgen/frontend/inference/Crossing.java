package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Edge;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Stake;

/**
 * Builds the proofs that take shapes across one edge. A rule that first needs a case split or a
 * view shift asks for it here, and is then tried again on each shape that results.
 */
final class Crossing {
  final Context context;
  final Edge edge;
  private final List<Arrival> arrivals = new ArrayList<>();

  private int depth;

  Crossing(Context context, Edge edge) {
    this.context = context;
    this.edge = edge;
  }

  /** The shapes that reach the edge's end. A proof names them by their index in this list. */
  List<Arrival> arrivals() {
    return arrivals;
  }

  Proof derive(Shape shape) {
    Budget.checkDepth(++depth, edge.site());
    Proof proof = Transfer.derive(this, shape.copy());
    depth--;
    return proof;
  }

  Proof split(Shape shape, Condition condition) {
    return new Proof.Split(
        condition, assuming(shape, condition, true), assuming(shape, condition, false));
  }

  /** Splits on whether the node is null, where the proof for null is known already. */
  Proof splitOffNull(Shape shape, int node, Proof whenNull) {
    Condition isNull = new Condition.Same(node, Env.NULL);
    return new Proof.Split(
        isNull,
        to(Refinement.assume(shape, isNull, true).orElseThrow(), whenNull),
        assuming(shape, isNull, false));
  }

  private Next assuming(Shape shape, Condition condition, boolean outcome) {
    return Refinement.assume(shape, condition, outcome)
        .map(refined -> to(refined, derive(refined)))
        .orElse(Next.End.IMPOSSIBLE);
  }

  Proof shift(Rule rule, Ghost ghost, Shape after) {
    return new Proof.Shift(rule, ghost, to(after, derive(after)));
  }

  /** The action, with what is dead afterwards forgotten in the same step. */
  Proof act(Rule rule, Ghost ghost, Shape after) {
    tidy(after);
    return leak(rule, ghost, after)
        .orElseGet(() -> new Proof.Act(rule, ghost, to(after, arrive(after))));
  }

  /**
   * An action that changes the tree. Its exact result is a step of its own, for readers of the
   * proof.
   */
  Proof mutate(Rule rule, Ghost ghost, Shape after) {
    Shape tidied = after.copy();
    tidy(tidied);
    return leak(rule, ghost, tidied)
        .orElseGet(
            () -> {
              Env tidy = tidied.env();
              Env exact = after.env();
              Proof then =
                  tidy.equals(exact)
                      ? arrive(tidied)
                      : new Proof.Shift(
                          Subtyping.name(exact, tidy, false),
                          Ghost.NONE,
                          to(tidied, arrive(tidied)));
              return new Proof.Act(rule, ghost, to(after, then));
            });
  }

  /**
   * A failed premise, with an attempt that is asked only to keep WellFormed and its detached nodes.
   */
  Proof fail(Diagnostic error, Rule rule, Ghost ghost, Shape after) {
    return new Proof.Failed(
        error,
        new Proof.Act(
            rule,
            ghost,
            to(Excerpts.owned(after, edge.action() instanceof Action.Store), new Proof.GiveUp())));
  }

  /** A failed premise of an action that may fault. */
  Proof fault(Fault fault, Rule rule, List<Diagnostic.Related> related, Object... names) {
    return new Proof.Failed(
        fault.at(context.program(), edge.site(), rule, related, names),
        new Proof.Act(rule, Ghost.NONE, Next.End.FAULTED));
  }

  /** A failure that no triple can show. */
  Proof refuse(Fault fault, Rule rule, Object... names) {
    return new Proof.Failed(error(fault, rule, names), new Proof.GiveUp());
  }

  Diagnostic error(Fault fault, Rule rule, Object... names) {
    return fault.at(context.program(), edge.site(), rule, List.of(), names);
  }

  /** Where a detached node became one. */
  static List<Diagnostic.Related> detachedAt(Shape shape, int id) {
    String lastPut = "the last reference to `" + shape.name(id) + "` is dropped here";
    if (shape.held(id) == null) {
      return List.of(
          new Diagnostic.Related(
              shape.origin(id).site().span(),
              shape.has(Stake.Kind.CLAIM, id)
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

  private Optional<Proof> leak(Rule rule, Ghost ghost, Shape after) {
    if (after.isForest()) {
      return forestLeak(rule, ghost, after);
    }
    for (Map.Entry<Integer, Node.Held> entry : after.allHeld().entrySet()) {
      int id = entry.getKey();
      if (!after.variables.containsValue(id) && after.origin(id).holder() == null) {
        Diagnostic error =
            edge.action() instanceof Action.Store
                ? error(Fault.UNNAMED, rule, after.name(id))
                : Fault.OVERWRITTEN.at(
                    context.program(),
                    edge.site(),
                    rule,
                    detachedAt(after, id),
                    after.name(id),
                    entry.getValue().status().label());
        after.remove(id);
        return Optional.of(fail(error, rule, ghost, after));
      }
    }
    return Optional.empty();
  }

  /** In a forest a node may also be reached through the fields of others. */
  private Optional<Proof> forestLeak(Rule rule, Ghost ghost, Shape after) {
    List<Integer> from = new ArrayList<>(after.variables.values());
    after.nodes.keySet().stream()
        .filter(id -> after.origin(id).holder() != null)
        .forEach(from::add);
    List<Integer> lost =
        after.stakes.isEmpty() && after.allHeld().isEmpty() ? List.of() : after.env().lost(from);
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
    Action action = edge.action();
    Advice advice = new Advice(this, after);
    Fault fault =
        held == null
            ? after.has(Stake.Kind.CLAIM, id) ? Fault.LEFT_AT_ZERO : Fault.NEVER_PUT
            : Actions.assigned(action) != null
                ? advice.lost(id, Fault.OVERWRITTEN)
                : after.origin(id).site().equals(edge.site()) ? Fault.UNNAMED : advice.losesPart();
    Diagnostic error =
        fault.at(
            context.program(),
            edge.site(),
            rule,
            fault == Fault.UNNAMED ? List.of() : detachedAt(after, id),
            after.name(id),
            held == null ? "" : held.status().label());
    after.makeStale(id, null);
    after.stakes.values().removeIf(staked -> staked == id);
    return Optional.of(fail(error, rule, ghost, after));
  }

  private void tidy(Shape shape) {
    Tidying.tidy(shape, context.liveness(), edge.to(), context.precision());
  }

  private Proof arrive(Shape shape) {
    if (shape.isForest() && context.loops().isHead(edge.to())) {
      Shape folded = shape.copy();
      Optional<Ghost> fold = Folding.step(folded);
      if (fold.isPresent()) {
        tidy(folded);
        return new Proof.Shift(Rule.FOLD, fold.get(), to(folded, arrive(folded)));
      }
    }
    arrivals.add(new Arrival(edge, shape));
    return new Proof.Arrive(arrivals.size() - 1);
  }

  private Next to(Shape shape, Proof then) {
    context.budget().spend(shape, edge.site());
    return new Next.To(shape.typed(), Map.copyOf(shape.witnesses), then);
  }
}
