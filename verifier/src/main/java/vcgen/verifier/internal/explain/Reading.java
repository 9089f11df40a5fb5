package vcgen.verifier.internal.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.State;

/** One logical state of a finite model, read by the names of the theory's symbols. */
final class Reading {
  private final Structure model;
  private final State state;
  private final boolean forest;
  private final Map<String, Symbol> symbols = new HashMap<>();

  Reading(Structure model, State state, Dialect dialect) {
    this.model = model;
    this.state = state;
    this.forest = dialect.forest();
    dialect.logic().symbols().forEach(symbol -> symbols.put(symbol.name(), symbol));
  }

  /** A variable for each parameter of the symbol. */
  static List<Term> parameters(Symbol symbol) {
    List<Term> variables = new ArrayList<>();
    for (Sort sort : symbol.parameters()) {
      variables.add(new Term.Bound("argument " + variables.size(), sort));
    }
    return variables;
  }

  boolean holds(String symbol, Integer... arguments) {
    return value(symbol, arguments) == 1;
  }

  int value(String name, Integer... arguments) {
    return value(name, List.of(arguments));
  }

  int value(String name, List<Integer> arguments) {
    List<Term> variables = parameters(Objects.requireNonNull(symbols.get(name), name));
    Map<Term.Bound, Integer> values = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      values.put((Term.Bound) variables.get(i), arguments.get(i));
    }
    return model.evaluate(state.read(name, variables), values);
  }

  List<Integer> all(Sort sort) {
    return where(sort, element -> true);
  }

  List<Integer> where(Sort sort, IntPredicate test) {
    return IntStream.range(0, model.size(sort)).filter(test).boxed().toList();
  }

  /** What a field of a node holds. In a real state that is one location. */
  List<Integer> targets(int node, int field) {
    return where(Names.LOC, target -> holds("h", node, field, target));
  }

  boolean isDetached(int node) {
    return holds("unl", node) || holds("frb", node) || holds("fresh", node);
  }

  List<Integer> roots() {
    return forest
        ? where(Names.LOC, node -> holds("root", node))
        : List.of(model.evaluate(Names.ROOT));
  }

  /** The fields that make up the structure. A hidden one may hold anything. */
  List<Integer> links() {
    return where(Names.FLD, field -> !forest || !holds("hidden", field));
  }

  /** These locations, and all to which links lead from them, but for null. */
  Set<Integer> reachable(List<Integer> from) {
    Set<Integer> reached = new TreeSet<>();
    Deque<Integer> pending = new ArrayDeque<>(from);
    while (!pending.isEmpty()) {
      int node = pending.pop();
      if (node != model.evaluate(Names.NULL) && reached.add(node)) {
        links().forEach(field -> pending.addAll(targets(node, field)));
      }
    }
    return reached;
  }

  Set<Integer> linked() {
    return reachable(roots());
  }
}
