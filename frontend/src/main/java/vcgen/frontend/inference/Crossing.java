package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Edge;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;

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
    return new Leaks(this, rule, ghost)
        .in(after)
        .orElseGet(() -> new Proof.Act(rule, ghost, to(after, arrive(after))));
  }

  /**
   * An action that changes the tree. Its exact result is a step of its own, for readers of the
   * proof.
   */
  Proof mutate(Rule rule, Ghost ghost, Shape after) {
    Shape tidied = after.copy();
    tidy(tidied);
    return new Leaks(this, rule, ghost)
        .in(tidied)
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
