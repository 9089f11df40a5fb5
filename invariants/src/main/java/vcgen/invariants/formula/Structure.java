package vcgen.invariants.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A finite state, in which every closed term has a value. The elements of a sort are the numbers
 * below its size; those of {@code Bool} are 0 for false and 1 for true.
 *
 * @param values the element that each constant and literal stands for
 * @param tables the meaning of each symbol; a row that is absent has the value 0
 */
public record Structure(
    Map<Sort, Integer> sizes,
    Map<Term, Integer> values,
    Map<Symbol, Map<List<Integer>, Integer>> tables) {
  public Structure {
    sizes = Map.copyOf(sizes);
    values = Map.copyOf(values);
    tables = Map.copyOf(tables);
  }

  /** The number of elements of a sort. One that the state does not list has a single element. */
  public int size(Sort sort) {
    return sort.equals(Sort.BOOL) ? 2 : sizes.getOrDefault(sort, 1);
  }

  /** Whether a closed formula is true here. */
  public boolean holds(Term formula) {
    return evaluate(formula) == 1;
  }

  /** The value of a closed term. */
  public int evaluate(Term term) {
    return evaluate(term, Map.of());
  }

  /** The value of a term, given those of its free variables. */
  public int evaluate(Term term, Map<Term.Bound, Integer> variables) {
    return new Evaluator(this, variables).value(term);
  }

  /** The value of a symbol at these elements. */
  public int lookup(Symbol symbol, List<Integer> arguments) {
    return tables.getOrDefault(symbol, Map.of()).getOrDefault(arguments, 0);
  }

  /** Every way to choose one element of each sort, in lexicographic order. */
  public List<List<Integer>> tuples(List<Sort> sorts) {
    List<List<Integer>> rows = List.of(List.of());
    for (Sort sort : sorts) {
      List<List<Integer>> longer = new ArrayList<>();
      for (List<Integer> row : rows) {
        for (int element = 0; element < size(sort); element++) {
          List<Integer> next = new ArrayList<>(row);
          next.add(element);
          longer.add(List.copyOf(next));
        }
      }
      rows = longer;
    }
    return rows;
  }

  /** This state with another meaning for one symbol. */
  public Structure with(Symbol symbol, Map<List<Integer>, Integer> table) {
    Map<Symbol, Map<List<Integer>, Integer>> changed = new HashMap<>(tables);
    changed.put(symbol, Map.copyOf(table));
    return new Structure(sizes, values, changed);
  }
}
