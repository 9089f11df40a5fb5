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
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Names;

/**
 * Takes out of a model the observations and the pointers that play no part, for a plainer picture.
 */
final class Pruning {
  private final List<Term> formulas;
  private Structure model;

  private Pruning(Structure model, List<Term> formulas) {
    this.model = model;
    this.formulas = formulas;
  }

  /** A model of the same formulas and the same size. */
  static Structure of(Structure model, List<Term> formulas, Logic logic) {
    Pruning pruning = new Pruning(model, formulas);
    int nil = model.evaluate(Names.NULL);
    for (Symbol symbol : logic.symbols()) {
      if (symbol.name().equals("h")) {
        pruning.prune(symbol, row -> Optional.of(List.of(row.get(0), row.get(1), nil)));
      } else if (symbol.name().equals("iter")) {
        pruning.prune(symbol, row -> Optional.empty());
      }
    }
    return pruning.model;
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
