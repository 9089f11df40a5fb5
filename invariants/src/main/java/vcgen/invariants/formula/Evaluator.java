package vcgen.invariants.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

/**
 * Computes the value of a term in a finite state, by trying every element at each quantifier. The
 * term is compiled first, so that a name is looked up once and not for every element.
 */
final class Evaluator {
  /** A symbol with more rows than this is read from the state each time. */
  private static final int MOST_ROWS = 1 << 20;

  private static final int UNREAD = -1;

  private final Structure state;
  private final Map<Term.Bound, Integer> free;

  /** The element that each enclosing quantifier is trying. */
  private final Map<Term.Bound, int[]> cells = new HashMap<>();

  /** The rows of each symbol that have been read under a quantifier. */
  private final Map<Symbol, int[]> tables = new HashMap<>();

  Evaluator(Structure state, Map<Term.Bound, Integer> free) {
    this.state = state;
    this.free = free;
  }

  int value(Term term) {
    return compile(term).getAsInt();
  }

  private IntSupplier compile(Term term) {
    if (term instanceof Term.Bound bound) {
      int[] cell = cells.get(bound);
      return cell == null ? leaf(term, free) : () -> cell[0];
    } else if (term instanceof Term.Constant || term instanceof Term.Literal) {
      return leaf(term, state.values());
    } else if (term instanceof Term.Apply apply) {
      return lookup(apply.symbol(), compile(apply.arguments()));
    } else if (term instanceof Term.Ite ite) {
      IntSupplier condition = compile(ite.condition());
      IntSupplier then = compile(ite.then());
      IntSupplier otherwise = compile(ite.otherwise());
      return () -> (condition.getAsInt() == 1 ? then : otherwise).getAsInt();
    }
    return connective(term);
  }

  private IntSupplier[] compile(List<Term> terms) {
    IntSupplier[] compiled = new IntSupplier[terms.size()];
    for (int i = 0; i < compiled.length; i++) {
      compiled[i] = compile(terms.get(i));
    }
    return compiled;
  }

  private IntSupplier connective(Term formula) {
    if (formula instanceof Term.Not not) {
      IntSupplier operand = compile(not.operand());
      return () -> 1 - operand.getAsInt();
    } else if (formula instanceof Term.And and) {
      return junction(compile(and.operands()), 0);
    } else if (formula instanceof Term.Or or) {
      return junction(compile(or.operands()), 1);
    } else if (formula instanceof Term.Implies implies) {
      IntSupplier premise = compile(implies.premise());
      IntSupplier conclusion = compile(implies.conclusion());
      return () -> premise.getAsInt() == 1 ? conclusion.getAsInt() : 1;
    } else if (formula instanceof Term.Equal equal) {
      IntSupplier left = compile(equal.left());
      IntSupplier right = compile(equal.right());
      return () -> left.getAsInt() == right.getAsInt() ? 1 : 0;
    } else if (formula instanceof Term.Forall forall) {
      return always(forall, 0);
    }
    int truth = ((Term.Truth) formula).value() ? 1 : 0;
    return () -> truth;
  }

  private static IntSupplier junction(IntSupplier[] operands, int decisive) {
    return () -> {
      for (IntSupplier operand : operands) {
        if (operand.getAsInt() == decisive) {
          return decisive;
        }
      }
      return 1 - decisive;
    };
  }

  private IntSupplier always(Term.Forall forall, int index) {
    if (index == forall.variables().size()) {
      return compile(forall.body());
    }
    Term.Bound variable = forall.variables().get(index);
    int[] cell = new int[1];
    int[] shadowed = cells.put(variable, cell);
    IntSupplier body = always(forall, index + 1);
    if (shadowed == null) {
      cells.remove(variable);
    } else {
      cells.put(variable, shadowed);
    }
    int size = state.size(variable.sort());
    return () -> {
      for (int element = size - 1; element >= 0; element--) {
        cell[0] = element;
        if (body.getAsInt() != 1) {
          return 0;
        }
      }
      return 1;
    };
  }

  private IntSupplier lookup(Symbol symbol, IntSupplier[] arguments) {
    int[] sizes = new int[arguments.length];
    double count = 1;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = state.size(symbol.parameters().get(i));
      count *= sizes[i];
    }
    if (cells.isEmpty() || count > MOST_ROWS) {
      return () -> read(symbol, arguments);
    }
    int[] rows = rows(symbol, (int) count);
    return () -> {
      int row = 0;
      for (int i = 0; i < sizes.length; i++) {
        int element = arguments[i].getAsInt();
        if (element < 0 || element >= sizes[i]) {
          return read(symbol, arguments);
        }
        row = row * sizes[i] + element;
      }
      if (rows[row] == UNREAD) {
        rows[row] = read(symbol, arguments);
      }
      return rows[row];
    };
  }

  private int[] rows(Symbol symbol, int count) {
    int[] rows = tables.get(symbol);
    if (rows == null) {
      rows = new int[count];
      Arrays.fill(rows, UNREAD);
      tables.put(symbol, rows);
    }
    return rows;
  }

  private int read(Symbol symbol, IntSupplier[] arguments) {
    List<Integer> row = new ArrayList<>(arguments.length);
    for (IntSupplier argument : arguments) {
      row.add(argument.getAsInt());
    }
    return state.lookup(symbol, row);
  }

  /** One that has no value is an error only if it is reached. */
  private static IntSupplier leaf(Term term, Map<? extends Term, Integer> values) {
    Integer known = values.get(term);
    if (known == null) {
      return () -> {
        throw new IllegalArgumentException("the state gives no value to " + Printer.print(term));
      };
    }
    int element = known;
    return () -> element;
  }
}
