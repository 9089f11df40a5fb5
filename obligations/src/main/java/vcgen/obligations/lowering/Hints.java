package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.invariants.formula.Term;
import vcgen.invariants.query.Lemma;

/**
 * Picks the facts that a goal is likely to need: those about its own nodes, the step's nodes and
 * the paths between them. Small queries are quick, and many are equal up to renaming. This is not
 * trusted, since the prover checks each hint and falls back to all the facts.
 */
final class Hints {
  private final Premises pre;
  private final Step step;
  private final Stretches stretches;
  private final List<Var> operands;
  private final Set<Integer> focus = new LinkedHashSet<>();

  Hints(Premises pre, Step step) {
    this.pre = pre;
    this.step = step;
    this.stretches = new Stretches(pre);
    Action action = step.action();
    operands = action == null ? List.of() : Actions.used(action);
    operands.forEach(variable -> focus.add(valueOf(variable)));
    Set<Term> named = step.command().operands();
    Stream.concat(pre.env.nodes().keySet().stream(), Stream.of(Env.ROOT))
        .filter(id -> named.contains(Vocabulary.node(id)))
        .forEach(focus::add);
  }

  static List<Term> forStability(Premises pre, Conjunct conjunct) {
    Selection hint = new Selection(pre);
    if (pre.view.vocabulary.isForest()) {
      hint.add(pre.named("section"));
      if (conjunct.topic() == Conjunct.Topic.OWNED) {
        conjunct.nodes().forEach(hint::node);
      }
    }
    switch (conjunct.topic()) {
      case VARIABLE ->
          hint.add(pre.on(conjunct.topic(), Objects.requireNonNull(conjunct.variable())));
      case NODE, LINK, FIELD -> {
        hint.topic(Conjunct.Topic.MODE).add(pre.on(conjunct.topic(), conjunct.nodes().get(0)));
        conjunct.nodes().forEach(hint::node);
      }
      case TREE -> hint.node(conjunct.nodes().get(0)).add(pre.named(conjunct.fact().name()));
      case OWNED -> hint.add(pre.named(conjunct.fact().name()));
      default -> hint.topic(conjunct.topic());
    }
    return hint.formulas();
  }

  List<Lemma> lemmas() {
    return stretches.lemmas();
  }

  /** For a safety condition, invariant or guarantee that speaks of variables. */
  List<Term> forVariables() {
    if (pre.view.vocabulary.isForest()) {
      Selection hint = new Selection(pre).topic(Conjunct.Topic.MODE);
      operands.forEach(variable -> hint.add(pre.on(Conjunct.Topic.VARIABLE, variable)));
      return hint.formulas();
    }
    Selection hint = new Selection(pre).topic(Conjunct.Topic.MODE);
    operands.forEach(variable -> hint.add(pre.on(Conjunct.Topic.VARIABLE, variable)));
    focus.forEach(hint::withFields);
    if (step.action() instanceof Action.Free || endsSection() || renamesFresh()) {
      // What ends here must have no other name.
      hint.topic(Conjunct.Topic.ONLY).topic(Conjunct.Topic.VARIABLE);
      pre.env.variables().values().forEach(hint::node);
      return hint.formulas();
    }
    return hint.connect(stretches, focus).formulas();
  }

  /** For one that does not, and for showing that a case cannot happen. */
  List<Term> forHeap() {
    if (isBroad()) {
      return involved(
          List.of(), step.action() == Action.Primitive.EXIT || pre.view.vocabulary.isCounted());
    }
    Selection hint = new Selection(pre).topic(Conjunct.Topic.MODE);
    focus.forEach(hint::node);
    if (step.action() instanceof Action.TestFlag test) {
      hint.add(pre.named(test.flag().name()));
    } else if (step.action() instanceof Action.Store store) {
      addOldValue(hint, store);
      addStored(hint, store);
    }
    OptionalInt leaving = leaving();
    leaving.ifPresent(id -> children(id).filter(child -> link(child).isStep()).forEach(hint::node));
    if (endsSection()) {
      hint.topic(Conjunct.Topic.OWNED);
    }
    if (endsSection() || leaving.isPresent()) {
      hint.add(pre.named(Node.Status.FRESH.label()));
      pre.env.held(Node.Status.FRESH).forEach(hint::withFields);
    }
    return hint.connect(stretches, focus).formulas();
  }

  /** For one conjunct of the environment after the step. */
  List<Term> forPost(Conjunct goal, Next.To to) {
    Selection hint = new Selection(pre);
    if (pre.contains(goal.fact().formula())) {
      return hint.formulas();
    } else if (goal.topic() == Conjunct.Topic.ONLY || goal.topic() == Conjunct.Topic.FLAG) {
      return hint.topic(goal.topic())
          .add(step.action() instanceof Action.CallRcu ? pre.named("section") : List.of())
          .formulas();
    }
    if (goal.topic() == Conjunct.Topic.TREE && !movesTrees()) {
      hint.add(pre.on(Conjunct.Topic.TREE, to.witness(goal.nodes().get(0))));
    }
    if (isBroad()
        && goal.topic() != Conjunct.Topic.VARIABLE
        && (movesTrees() || goal.topic() != Conjunct.Topic.TREE)) {
      return involved(
          goal.nodes().stream().map(to::witness).toList(), goal.topic() == Conjunct.Topic.OWNED);
    }
    List<Integer> nodes = new ArrayList<>(focus);
    goal.nodes().forEach(id -> nodes.add(to.witness(id)));
    Var variable = goal.variable();
    if (variable != null) {
      hint.add(pre.on(Conjunct.Topic.VARIABLE, variable));
      nodes.add(valueOf(variable));
    }
    nodes.forEach(hint.topic(Conjunct.Topic.MODE)::node);
    if (goal.topic() == Conjunct.Topic.OWNED || goal.topic() == Conjunct.Topic.MODE) {
      hint.topic(Conjunct.Topic.OWNED);
    }
    if (goal.topic() == Conjunct.Topic.FIELD || step.action() instanceof Action.Load) {
      nodes.forEach(hint::withFields);
    }
    if (step.action() instanceof Action.Store store) {
      addOldValue(hint, store);
      hint.withFields(valueOf(store.value()));
      leaving()
          .ifPresent(id -> children(id).filter(child -> link(child).isStep()).forEach(hint::node));
    } else if (goal.topic() == Conjunct.Topic.NODE
        && (step.action() instanceof Action.Load || step.ghost() instanceof Ghost.Peek)) {
      // A path through the field shows that it is not null.
      focus.forEach(id -> children(id).filter(child -> !link(child).isStep()).forEach(hint::node));
    }
    return hint.connect(stretches, focus).formulas();
  }

  /** In a forest, these steps may bear on any node. */
  private boolean isBroad() {
    Action action = step.action();
    return pre.view.vocabulary.isForest()
        && (!(step.ghost() instanceof Ghost.None
                || step.ghost() instanceof Ghost.Peek
                || step.ghost() instanceof Ghost.Observe)
            || action == Action.Primitive.EXIT);
  }

  private boolean movesTrees() {
    Ghost ghost = step.ghost();
    return ghost instanceof Ghost.Fold
        || ghost instanceof Ghost.Unfold
        || ghost instanceof Ghost.Spawn
        || ghost instanceof Ghost.Token
        || (ghost instanceof Ghost.Splice splice
            && splice.stay().stream().anyMatch(id -> !pre.on(Conjunct.Topic.TREE, id).isEmpty()));
  }

  /** All that is known of the step's nodes and of these, and of how they lie in the tree. */
  private List<Term> involved(List<Integer> more, boolean allOwned) {
    Set<Integer> nodes = new LinkedHashSet<>(focus);
    if (step.ghost() instanceof Ghost.Splice splice) {
      splice.singles().forEach(id -> children(id).forEach(nodes::add));
      splice.severed().forEach(nodes::add);
    }
    if (step.action() instanceof Action.Store store) {
      children(valueOf(store.base()))
          .filter(child -> link(child).isStep(store.field()))
          .forEach(nodes::add);
    }
    if (allOwned) {
      pre.on(Conjunct.Topic.OWNED).forEach(owned -> nodes.addAll(owned.nodes()));
    }
    pre.env
        .nodes()
        .forEach(
            (id, node) -> {
              if (node instanceof Node.Held held
                  && Optional.ofNullable(held.gap())
                      .filter(gap -> focus.contains(gap.last()))
                      .isPresent()) {
                nodes.add(id);
              }
            });
    nodes.addAll(more);
    Selection hint = new Selection(pre).topic(Conjunct.Topic.MODE);
    for (int id : nodes) {
      hint.withFields(id);
      if (movesTrees()) {
        hint.add(pre.on(Conjunct.Topic.TREE, id));
      }
    }
    if (allOwned) {
      hint.topic(Conjunct.Topic.OWNED);
    }
    return hint.connect(stretches, focus).formulas();
  }

  private void addOldValue(Selection hint, Action.Store store) {
    children(valueOf(store.base()))
        .filter(child -> link(child).isStep(store.field()))
        .forEach(hint::node);
  }

  /** What the stored node points to, or where it hangs, which shows that it is not the root. */
  private void addStored(Selection hint, Action.Store store) {
    int value = valueOf(store.value());
    Link link = pre.env.link(value);
    if (link == null) {
      hint.withFields(value);
    } else if (pre.env.nodes().get(valueOf(store.base())) instanceof Node.Held) {
      hint.node(link.length() == Link.Length.ANY ? Env.ROOT : link.parent());
    }
  }

  private OptionalInt leaving() {
    if (step.ghost() instanceof Ghost.Unlink unlink) {
      return OptionalInt.of(unlink.node());
    }
    return step.ghost() instanceof Ghost.Replace replace
        ? OptionalInt.of(replace.node())
        : OptionalInt.empty();
  }

  private boolean endsSection() {
    Action action = step.action();
    return action == Action.Primitive.WRITE_END
        || action == Action.Primitive.READ_END
        || action == Action.Primitive.EXIT;
  }

  /** Whether the one defined name of a fresh node may change. */
  private boolean renamesFresh() {
    return Denotation.defined(pre.env, pre.view).size() < pre.env.variables().size()
        || (step.action() instanceof Action.Copy
            && !Collections.disjoint(focus, pre.env.held(Node.Status.FRESH)));
  }

  private Stream<Integer> children(int parent) {
    return pre.env.nodes().keySet().stream()
        .filter(id -> pre.env.link(id) != null && link(id).parent() == parent);
  }

  private Link link(int id) {
    return Objects.requireNonNull(pre.env.link(id));
  }

  private int valueOf(@Nullable Var variable) {
    return variable == null ? Env.NULL : pre.env.variables().getOrDefault(variable, Env.NULL);
  }
}
