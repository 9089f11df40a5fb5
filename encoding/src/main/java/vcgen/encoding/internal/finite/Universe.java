package vcgen.encoding.internal.finite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vcgen.encoding.Signature;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;

/**
 * The variables that describe a finite state. Each open sort has its named elements and a few spare
 * ones, which a solution may leave out from the end.
 */
final class Universe {
  private static final int SPARE = 3;
  private static final int MOST_ROWS = 1_000_000;

  /** The rows of one symbol or constant, each made when it is first needed. */
  final class Table {
    final List<Sort> parameters;
    final int[] sizes;
    private final Sort result;
    private final int[][] rows;

    Table(List<Sort> parameters, Sort result) {
      this.parameters = parameters;
      this.result = result;
      sizes = parameters.stream().mapToInt(sort -> present(sort).length).toArray();
      double count = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
      if (count > MOST_ROWS) {
        throw new TooLargeException();
      }
      rows = new int[(int) count][];
    }

    /** For each element of the result, the literal that says that this row has it. */
    int[] row(int index) {
      if (rows[index] == null) {
        rows[index] = result.equals(Sort.BOOL) ? truth(index) : choice(present(result));
      }
      return rows[index];
    }

    /** Nothing holds of an element that is left out. */
    private int[] truth(int index) {
      int holds = clauses.fresh();
      int rest = index;
      for (int i = sizes.length - 1; i >= 0; i--) {
        int there = present(parameters.get(i))[rest % sizes[i]];
        if (there != Clauses.TRUE) {
          clauses.add(-holds, there);
        }
        rest /= sizes[i];
      }
      return new int[] {-holds, holds};
    }

    int value(List<Integer> arguments, BitSet solution) {
      int index = 0;
      for (int i = 0; i < sizes.length; i++) {
        index = index * sizes[i] + arguments.get(i);
      }
      int[] row = rows[index];
      for (int element = 1; row != null && element < row.length; element++) {
        if (row[element] > 0 && solution.get(row[element])) {
          return element;
        }
      }
      return 0;
    }
  }

  private final Clauses clauses;
  private final Signature signature;
  private final Map<Sort, int[]> present = new LinkedHashMap<>();
  private final Map<Sort, List<Term>> elements = new HashMap<>();
  private final Map<Term, Integer> named = new HashMap<>();
  private final Map<Object, Table> tables = new HashMap<>();

  /** The constants of each list in {@code apart} are known to differ. */
  Universe(Clauses clauses, Domains domains, Signature signature, Map<Sort, List<Term>> apart) {
    this.clauses = clauses;
    this.signature = signature;
    present.put(Sort.BOOL, new int[] {Clauses.TRUE, Clauses.TRUE});
    for (Sort sort : signature.sorts()) {
      List<Term> all = new ArrayList<>(domains.closed().getOrDefault(sort, List.of()));
      boolean closed = !all.isEmpty();
      signature.leaves().stream()
          .filter(leaf -> leaf instanceof Term.Literal && leaf.sort().equals(sort))
          .filter(leaf -> !all.contains(leaf))
          .forEachOrdered(all::add);
      if (all.isEmpty()) {
        all.addAll(apart.getOrDefault(sort, List.of()));
      }
      int certain = Math.max(1, all.size());
      int[] there = new int[all.size() + (closed ? 0 : SPARE)];
      for (int i = 0; i < there.length; i++) {
        there[i] = i < certain ? Clauses.TRUE : clauses.fresh();
        clauses.add(-there[i], there[Math.max(0, i - 1)]);
        if (i == all.size()) {
          all.add(new Term.Literal("\0spare " + i, sort));
        }
        named.put(all.get(i), i);
      }
      present.put(sort, there);
      elements.put(sort, all);
    }
  }

  /** For each element of the sort, the literal that says that it is there. */
  int[] present(Sort sort) {
    return present.getOrDefault(sort, new int[] {Clauses.TRUE});
  }

  List<Term> elements(Sort sort) {
    return elements.getOrDefault(sort, List.of());
  }

  /** The element that a leaf is known to be, or -1. */
  int named(Term leaf) {
    return named.getOrDefault(leaf, -1);
  }

  Table table(Symbol symbol) {
    return tables.computeIfAbsent(symbol, first -> new Table(symbol.parameters(), symbol.result()));
  }

  Table table(Term leaf) {
    return tables.computeIfAbsent(leaf, first -> new Table(List.of(), leaf.sort()));
  }

  /** Literals of which exactly one is true, and that of an element that is there. */
  private int[] choice(int[] there) {
    if (there.length == 1) {
      return there;
    }
    int[] choice = new int[there.length];
    for (int i = 0; i < choice.length; i++) {
      choice[i] = clauses.fresh();
      clauses.add(-choice[i], there[i]);
      for (int j = 0; j < i; j++) {
        clauses.add(-choice[i], -choice[j]);
      }
    }
    clauses.add(choice.clone());
    return choice;
  }

  int size(Sort sort, BitSet solution) {
    return (int) Arrays.stream(present(sort)).filter(solution::get).count();
  }

  Structure read(BitSet solution) {
    Map<Sort, Integer> sizes = new HashMap<>();
    Map<Term, Integer> values = new HashMap<>();
    for (Sort sort : signature.sorts()) {
      sizes.put(sort, size(sort, solution));
      elements(sort).stream()
          .limit(size(sort, solution))
          .forEach(element -> values.put(element, named(element)));
    }
    for (Term leaf : signature.leaves()) {
      values.computeIfAbsent(leaf, open -> table(open).value(List.of(), solution));
    }
    Structure shape = new Structure(sizes, values, Map.of());
    Map<Symbol, Map<List<Integer>, Integer>> meanings = new HashMap<>();
    for (Symbol symbol : signature.symbols()) {
      Table table = table(symbol);
      Map<List<Integer>, Integer> meaning = new HashMap<>();
      for (List<Integer> row : shape.tuples(symbol.parameters())) {
        int value = table.value(row, solution);
        if (value != 0) {
          meaning.put(row, value);
        }
      }
      meanings.put(symbol, meaning);
    }
    return new Structure(sizes, values, meanings);
  }
}
