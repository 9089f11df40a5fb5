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
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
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
 * A smallest state that refutes a goal and could really arise: every field has a value and every
 * linked node a root, which the decidable fragment cannot say of a heap of any size.
 *
 * @param walked whether it still refutes the goal once {@code above} and {@code side} have been
 *     computed from the heap. Only a theory that does not tie them to the heap makes this false.
 */
record RealState(Structure model, boolean walked) {
  private static final Term.Bound NODE = new Term.Bound("o", Names.LOC);
  private static final Term.Bound FIELD = new Term.Bound("f", Names.FLD);

  static Optional<RealState> refuting(Triple triple, Goal goal, Dialect dialect, Limits limits) {
    Diagnostic failure = triple.failure();
    if (dialect.forest()
        && failure != null
        && failure.code() == Code.EARLY_FREE
        && goal.fact().name().equals("WITR")) {
      // A thread that frees in a read section observes the node itself, which is not the danger.
      Term reader = new Demands(dialect, dialect.logic().state()).robbedReader(triple.after());
      return refuting(triple, goal, List.of(reader), dialect, limits)
          .or(() -> refuting(triple, goal, List.of(), dialect, limits));
    }
    return refuting(triple, goal, List.of(), dialect, limits);
  }

  private static Optional<RealState> refuting(
      Triple triple, Goal goal, List<Term> besides, Dialect dialect, Limits limits) {
    Logic logic = dialect.logic();
    List<Term> formulas = new ArrayList<>(besides);
    triple.problem().hypotheses(goal).forEach(fact -> formulas.add(fact.formula()));
    formulas.add(Terms.not(goal.fact().formula()));
    List<State> states = independentStates(logic, triple.after(), formulas);

    List<Term> observed = new ArrayList<>(List.of(Names.NULL, Names.ROOT, Names.ME));
    triple.caption().names().keySet().stream()
        .sorted(Comparator.comparing(Printer::print))
        .forEach(observed::add);
    if (dialect.forest()) {
      observed.removeIf(Names.ROOT::equals);
    }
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
                    ? states.stream()
                        .flatMap(state -> new Demands(dialect, state).real(all).stream())
                        .toList()
                    : List.of(),
            new Demands(dialect, logic.state()).wishes());
    return Models.smallest(search, limits)
        .flatMap(model -> checked(Pruning.of(model, formulas, dialect), formulas, states, dialect));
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

  /** Z3's word is not taken for it: every formula is evaluated again. */
  static Optional<RealState> checked(
      Structure model, List<Term> formulas, List<State> states, Dialect dialect) {
    Structure walked = model;
    for (State state : states) {
      walked = walk(walked, state, new Reading(model, state, dialect), dialect.forest());
    }
    if (formulas.stream().allMatch(walked::holds)) {
      return Optional.of(new RealState(walked, true));
    }
    return formulas.stream().allMatch(model::holds)
        ? Optional.of(new RealState(model, false))
        : Optional.empty();
  }

  /**
   * The model with the heap's true reachability. Off its paths, {@code side} means nothing. Which
   * edges between detached nodes make up owned trees is the proof's choice, so that is kept.
   */
  private static Structure walk(Structure model, State state, Reading heap, boolean forest) {
    Symbol sideSymbol = symbol(state, "side", NODE, NODE);
    Map<List<Integer>, Integer> above = new HashMap<>();
    Map<List<Integer>, Integer> side =
        new HashMap<>(model.tables().getOrDefault(sideSymbol, Map.of()));
    for (int node : heap.where(Names.LOC, one -> forest && heap.isDetached(one))) {
      heap.where(Names.LOC, below -> heap.holds("above", node, below))
          .forEach(below -> above.put(List.of(node, below), 1));
    }
    for (int node : heap.linked()) {
      for (int field : heap.links()) {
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
