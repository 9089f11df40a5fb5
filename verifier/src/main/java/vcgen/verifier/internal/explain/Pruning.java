package vcgen.verifier.internal.explain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.theory.Names;

/**
 * Takes out of a model the observations, pointers, locks and references that play no part, for a
 * plainer picture.
 */
final class Pruning {
  private final List<Term> formulas;
  private Structure model;

  private Pruning(Structure model, List<Term> formulas) {
    this.model = model;
    this.formulas = formulas;
  }

  /** A model of the same formulas and the same size. */
  static Structure of(Structure model, List<Term> formulas, Dialect dialect) {
    Pruning pruning = new Pruning(model, formulas);
    int nil = model.evaluate(Names.NULL);
    for (Symbol symbol : dialect.logic().symbols()) {
      if (symbol.name().equals("h")) {
        pruning.prune(symbol, row -> Optional.of(List.of(row.get(0), row.get(1), nil)));
      } else if (isClutter(symbol.name(), dialect)) {
        pruning.prune(symbol, row -> Optional.empty());
      }
    }
    return pruning.model;
  }

  private static boolean isClutter(String symbol, Dialect dialect) {
    return switch (symbol) {
      case "iter" -> true;
      case "held", "reserves", "waits" -> dialect.forest();
      case "ref" -> dialect.counted();
      default -> false;
    };
  }

  /** Tries to drop each true row, and to put the given one in its place. */
  private void prune(Symbol symbol, Function<List<Integer>, Optional<List<Integer>>> instead) {
    List<Term> affected =
        formulas.stream().filter(formula -> Terms.symbols(formula).contains(symbol)).toList();
    for (List<Integer> row : model.tuples(symbol.parameters())) {
      Optional<List<Integer>> replacement = instead.apply(row);
      if (model.lookup(symbol, row) == 1 && !replacement.equals(Optional.of(row))) {
        Map<List<Integer>, Integer> table =
            new HashMap<>(model.tables().getOrDefault(symbol, Map.of()));
        table.remove(row);
        replacement.ifPresent(other -> table.put(other, 1));
        Structure plainer = model.with(symbol, table);
        model = affected.stream().allMatch(plainer::holds) ? plainer : model;
      }
    }
  }
}
