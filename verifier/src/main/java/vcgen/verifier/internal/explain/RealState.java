package vcgen.verifier.internal.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import vcgen.encoding.Limits;
import vcgen.encoding.ModelSearch;
import vcgen.encoding.Models;
import vcgen.encoding.Signature;
import vcgen.invariants.formula.Printer;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Goal;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.State;
import vcgen.obligations.Triple;

/**
 * A smallest state that refutes a goal and could really arise: every field has a value, which the
 * decidable fragment cannot say of a heap of any size.
 *
 * @param walked whether it still refutes the goal once {@code above} and {@code side} have been
 *     computed from the heap. Only a theory that does not tie them to the heap makes this false.
 */
record RealState(Structure model, boolean walked) {
  private static final Term.Bound NODE = new Term.Bound("o", Names.LOC);
  private static final Term.Bound FIELD = new Term.Bound("f", Names.FLD);
  private static final Term.Bound THREAD = new Term.Bound("t", Names.TID);
  private static final Term.Bound VARIABLE = new Term.Bound("x", Names.VAR);

  static Optional<RealState> refuting(Triple triple, Goal goal, Logic logic, Limits limits) {
    List<Term> formulas = new ArrayList<>();
    triple.problem().hypotheses(goal).forEach(fact -> formulas.add(fact.formula()));
    formulas.add(Terms.not(goal.fact().formula()));
    List<State> states = independentStates(logic, triple.after(), formulas);

    List<Term> observed = new ArrayList<>(List.of(Names.NULL, Names.ROOT, Names.ME));
    triple.caption().names().keySet().stream()
        .sorted(Comparator.comparing(Printer::print))
        .forEach(observed::add);
    for (Symbol symbol : logic.symbols()) {
      for (State state : Stream.concat(states.stream(), Stream.of(triple.after())).toList()) {
        observed.add(state.read(symbol.name(), Reading.parameters(symbol)));
      }
    }
    ModelSearch search =
        new ModelSearch(
            triple.problem().domains(),
            formulas,
            observed,
            List.of(Names.LOC, Names.TID, Names.FLD, Names.STRUCT, Names.VAR),
            (sort, all) ->
                sort.equals(Names.LOC)
                    ? states.stream().map(state -> total(state, all)).toList()
                    : List.of(),
            quiet(logic.state()));
    return Models.smallest(search, limits)
        .flatMap(model -> checked(Pruning.of(model, formulas, logic), formulas, states, logic));
  }

  /** The plain state, and each primed one that is in use. */
  private static List<State> independentStates(Logic logic, State after, List<Term> formulas) {
    Set<Symbol> used = new Signature(formulas).symbols();
    return Stream.of(logic.state(), logic.next(), logic.afterNext())
        .filter(
            state ->
                state == logic.state()
                    || state == after
                    || used.contains(symbol(state, "h", NODE, FIELD, NODE)))
        .toList();
  }

  /** Each field of each node has a value, and so has each variable that is in use. */
  private static Term total(State state, List<Term> locations) {
    Term declared = Terms.equal(read(state, "struct", NODE), read(state, "home", FIELD));
    Term filled =
        Terms.or(locations.stream().map(value -> read(state, "h", NODE, FIELD, value)).toList());
    Term set =
        Terms.or(
            locations.stream().map(value -> read(state, "s", VARIABLE, THREAD, value)).toList());
    return Terms.and(
        Terms.forall(
            List.of(NODE, FIELD),
            Terms.implies(Terms.and(read(state, "alloc", NODE), declared), filled)),
        Terms.forall(List.of(VARIABLE, THREAD), Terms.or(read(state, "U", VARIABLE, THREAD), set)));
  }

  /** What a picture is clearer without: others' variables, a grace period and a free list. */
  private static List<Term> quiet(State state) {
    return List.of(
        Terms.forall(
            List.of(VARIABLE, THREAD),
            Terms.or(Terms.equal(THREAD, Names.ME), read(state, "U", VARIABLE, THREAD))),
        Terms.and(
            Terms.forall(THREAD, Terms.not(read(state, "B", THREAD))),
            Terms.forall(NODE, Terms.implies(read(state, "inF", NODE), read(state, "frb", NODE)))));
  }

  /** Z3's word is not taken for it: every formula is evaluated again. */
  static Optional<RealState> checked(
      Structure model, List<Term> formulas, List<State> states, Logic logic) {
    Structure walked = model;
    for (State state : states) {
      walked = walk(walked, state, new Reading(model, state, logic.symbols()));
    }
    if (formulas.stream().allMatch(walked::holds)) {
      return Optional.of(new RealState(walked, true));
    }
    return formulas.stream().allMatch(model::holds)
        ? Optional.of(new RealState(model, false))
        : Optional.empty();
  }

  /**
   * The model with the heap's true reachability. Off the tree's paths, {@code side} means nothing.
   */
  private static Structure walk(Structure model, State state, Reading heap) {
    Symbol sideSymbol = symbol(state, "side", NODE, NODE);
    Map<List<Integer>, Integer> above = new HashMap<>();
    Map<List<Integer>, Integer> side =
        new HashMap<>(model.tables().getOrDefault(sideSymbol, Map.of()));
    for (int node : heap.tree()) {
      for (int field : heap.all(Names.FLD)) {
        for (int below : heap.reachable(heap.targets(node, field))) {
          above.put(List.of(node, below), 1);
          side.put(List.of(node, below), field);
        }
      }
    }
    return model.with(symbol(state, "above", NODE, NODE), above).with(sideSymbol, side);
  }

  private static Symbol symbol(State independent, String name, Term... arguments) {
    return ((Term.Apply) read(independent, name, arguments)).symbol();
  }

  private static Term read(State state, String name, Term... arguments) {
    return state.read(name, List.of(arguments));
  }
}
