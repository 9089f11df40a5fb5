package vcgen.obligations.lowering;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
import vcgen.invariants.theory.Names;

/**
 * Picks the facts that a goal is likely to need: those about its own nodes, the step's nodes and
 * the paths between them. Small queries are quick, and many are equal up to renaming. This is not
 * trusted, since the prover checks each hint and falls back to all the facts.
 */
final class Hints {
  /**
   * A longer stretch of path is cited as one lemma, so that a query's size does not grow with it.
   */
  private static final int LONGEST_STRETCH = 2;

  private final Premises pre;
  private final Step step;
  private final Set<Integer> focus = new LinkedHashSet<>();
  private final Stretches stretches;

  Hints(Premises pre, Step step) {
    this.pre = pre;
    this.step = step;
    this.stretches = new Stretches(pre);
    operands().forEach(variable -> focus.add(pre.env.variables().getOrDefault(variable, Env.NULL)));
    Set<Term> named = step.command().operands();
    for (int id : pre.env.nodes().keySet()) {
      if (named.contains(Vocabulary.node(id))) {
        focus.add(id);
      }
    }
    if (named.contains(Names.ROOT)) {
      focus.add(Env.ROOT);
    }
  }

  static List<Term> forStability(Premises pre, Conjunct conjunct) {
    Set<Term> hint = new LinkedHashSet<>();
    add(hint, pre.on(Conjunct.Topic.MODE));
    Var variable = conjunct.variable();
    switch (conjunct.topic()) {
      case VARIABLE -> add(hint, pre.on(conjunct.topic(), Objects.requireNonNull(variable)));
      case NODE, LINK, FIELD -> {
        add(hint, pre.on(conjunct.topic(), conjunct.nodes().get(0)));
        conjunct.nodes().forEach(id -> addNode(hint, pre, id));
      }
      default -> add(hint, pre.on(conjunct.topic()));
    }
    return List.copyOf(hint);
  }

  List<Lemma> lemmas() {
    return stretches.lemmas();
  }

  /** For safety, the invariants and the guarantee. */
  List<Term> forStep() {
    Set<Term> hint = new LinkedHashSet<>();
    add(hint, pre.on(Conjunct.Topic.MODE));
    operands().forEach(variable -> add(hint, pre.on(Conjunct.Topic.VARIABLE, variable)));
    Action action = step.action();
    Set<Integer> nodes = new LinkedHashSet<>(focus);
    if (action instanceof Action.TestFlag test) {
      pre.on(Conjunct.Topic.FLAG).stream()
          .filter(known -> known.fact().name().equals(test.flag().name()))
          .forEach(known -> hint.add(known.fact().formula()));
    }
    if (changesTree() || changesOwnership()) {
      add(hint, pre.on(Conjunct.Topic.OWNED));
      pre.env.held(Node.Status.FRESH).forEach(id -> addFields(nodes, hint, id));
    }
    if (changesTree()) {
      addSurroundings(nodes, hint);
    }
    if (changesOwnership() || renamesFresh()) {
      // What ends here must have no other name.
      add(hint, pre.on(Conjunct.Topic.ONLY));
      add(hint, pre.on(Conjunct.Topic.VARIABLE));
      pre.env.variables().values().forEach(id -> addNode(hint, pre, id));
    }
    connect(nodes, hint);
    return List.copyOf(hint);
  }

  /** For one conjunct of the environment after the step. */
  List<Term> forPost(Conjunct goal, Next.To to) {
    if (pre.contains(goal.fact().formula())) {
      return List.of();
    }
    Set<Term> hint = new LinkedHashSet<>();
    if (goal.topic() == Conjunct.Topic.ONLY || goal.topic() == Conjunct.Topic.FLAG) {
      add(hint, pre.on(goal.topic()));
      return List.copyOf(hint);
    }
    add(hint, pre.on(Conjunct.Topic.MODE));
    Set<Integer> nodes = new LinkedHashSet<>(focus);
    goal.nodes().forEach(id -> nodes.add(to.witness(id)));
    Var variable = goal.variable();
    if (variable != null) {
      add(hint, pre.on(Conjunct.Topic.VARIABLE, variable));
      nodes.add(pre.env.variables().getOrDefault(variable, Env.NULL));
    }
    if (goal.topic() == Conjunct.Topic.OWNED || goal.topic() == Conjunct.Topic.MODE) {
      add(hint, pre.on(Conjunct.Topic.OWNED));
    }
    if (changesTree()) {
      addSurroundings(nodes, hint);
    }
    for (int id : List.copyOf(nodes)) {
      if (goal.topic() == Conjunct.Topic.FIELD || step.action() instanceof Action.Load) {
        addFields(nodes, hint, id);
      }
    }
    connect(nodes, hint);
    return List.copyOf(hint);
  }

  private boolean changesTree() {
    return step.action() instanceof Action.Store;
  }

  private boolean changesOwnership() {
    return step.action() instanceof Action.Free || step.action() instanceof Action.Primitive;
  }

  /** Whether the one defined name of a fresh node may change. */
  private boolean renamesFresh() {
    List<Integer> fresh = pre.env.held(Node.Status.FRESH);
    return Denotation.defined(pre.env).size() < pre.env.variables().size()
        || (step.action() instanceof Action.Copy && focus.stream().anyMatch(fresh::contains));
  }

  /**
   * The children of the nodes that a store involves, and the fields of the node that it publishes.
   */
  private void addSurroundings(Set<Integer> nodes, Set<Term> hint) {
    Action.Store store = (Action.Store) Objects.requireNonNull(step.action());
    int base = pre.env.variables().getOrDefault(store.base(), Env.NULL);
    for (int id : pre.env.nodes().keySet()) {
      Link link = pre.env.link(id);
      if (link != null
          && link.isStep()
          && focus.contains(link.parent())
          && (link.parent() == base ? link.isStep(store.field()) : isLeaving(link.parent()))) {
        nodes.add(id);
      }
    }
    focus.forEach(id -> addFields(nodes, hint, id));
  }

  private boolean isLeaving(int id) {
    return step.ghost().equals(new Ghost.Unlink(id)) || step.ghost().equals(new Ghost.Replace(id));
  }

  private void addFields(Set<Integer> nodes, Set<Term> hint, int id) {
    for (Conjunct field : pre.on(Conjunct.Topic.FIELD, id)) {
      hint.add(field.fact().formula());
      nodes.addAll(field.nodes());
    }
  }

  /** Adds the facts of the nodes, and of the smallest subtree that holds them all. */
  private void connect(Set<Integer> nodes, Set<Term> hint) {
    nodes.forEach(id -> addNode(hint, pre, id));
    Set<Integer> mentioned = new HashSet<>(nodes);
    for (List<Integer> stretch : stretches.between(nodes)) {
      addNode(hint, pre, stretch.get(0));
      addNode(hint, pre, stretch.get(stretch.size() - 1));
      if (stretch.size() - 1 > LONGEST_STRETCH) {
        hint.add(stretches.summary(stretch, focus.contains(stretch.get(stretch.size() - 1))));
      } else {
        for (int id : stretch.subList(1, stretch.size())) {
          add(hint, pre.on(Conjunct.Topic.LINK, id));
          addNode(hint, pre, id);
        }
      }
      mentioned.addAll(stretch);
    }
    add(
        hint,
        pre.on(Conjunct.Topic.DISTINCT).stream()
            .filter(pair -> mentioned.containsAll(pair.nodes()))
            .toList());
  }

  private List<Var> operands() {
    Action action = step.action();
    return action == null ? List.of() : Actions.used(action);
  }

  private static void addNode(Set<Term> hint, Premises pre, int id) {
    add(hint, pre.on(Conjunct.Topic.NODE, id));
    if (pre.env.nodes().get(id) instanceof Node.Held) {
      add(hint, pre.on(Conjunct.Topic.OWNED));
    }
  }

  private static void add(Set<Term> hint, List<Conjunct> conjuncts) {
    conjuncts.forEach(conjunct -> hint.add(conjunct.fact().formula()));
  }
}
