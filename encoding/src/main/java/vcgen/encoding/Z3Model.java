package vcgen.encoding;

import com.microsoft.z3.Native;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;

/** Copies a model out of Z3, since it cannot be touched once its context has closed. */
final class Z3Model {
  private final long context;
  private final long model;
  private final Naming naming;

  /** Z3's value for each element of each sort. */
  private final Map<Sort, List<Long>> values = new HashMap<>();

  Z3Model(long context, long model, Naming naming) {
    this.context = context;
    this.model = model;
    this.naming = naming;
  }

  /**
   * Copies the model, in which the given terms are all the elements of their sorts, and releases
   * it.
   */
  Structure copy(Signature signature, Map<Sort, List<Term>> elements) {
    Native.modelIncRef(context, model);
    try {
      Map<Sort, Integer> sizes = new HashMap<>();
      values.put(Sort.BOOL, List.of(Native.mkFalse(context), Native.mkTrue(context)));
      elements.forEach(
          (sort, all) -> {
            sizes.put(sort, all.size());
            values.put(sort, all.stream().map(this::value).toList());
          });
      Map<Term, Integer> leaves = new HashMap<>();
      for (Term leaf : signature.leaves()) {
        leaves.put(leaf, element(leaf.sort(), value(leaf)));
      }
      Structure shape = new Structure(sizes, leaves, Map.of());
      Map<Symbol, Map<List<Integer>, Integer>> tables = new HashMap<>();
      for (Symbol symbol : signature.symbols()) {
        tables.put(symbol, table(symbol, shape.tuples(symbol.parameters())));
      }
      return new Structure(sizes, leaves, tables);
    } finally {
      Native.modelDecRef(context, model);
    }
  }

  private Map<List<Integer>, Integer> table(Symbol symbol, List<List<Integer>> rows) {
    long function = function(naming.symbol(symbol), symbol.parameters(), symbol.result());
    Map<List<Integer>, Integer> table = new HashMap<>();
    for (List<Integer> row : rows) {
      long[] arguments = new long[row.size()];
      Arrays.setAll(arguments, i -> valuesOf(symbol.parameters().get(i)).get(row.get(i)));
      table.put(row, element(symbol.result(), evaluate(function, arguments)));
    }
    return table;
  }

  /** Z3 may invent a value for a term that nothing constrains. Any element will do for it. */
  private int element(Sort sort, long value) {
    return Math.max(0, valuesOf(sort).indexOf(value));
  }

  private List<Long> valuesOf(Sort sort) {
    return Objects.requireNonNull(values.get(sort));
  }

  private long value(Term leaf) {
    String name =
        leaf instanceof Term.Literal literal
            ? naming.literal(literal)
            : naming.constant((Term.Constant) leaf);
    return evaluate(function(name, List.of(), leaf.sort()));
  }

  private long function(String name, List<Sort> parameters, Sort result) {
    long[] domain = parameters.stream().mapToLong(this::sort).toArray();
    return Native.mkFuncDecl(
        context, Native.mkStringSymbol(context, name), domain.length, domain, sort(result));
  }

  private long sort(Sort sort) {
    return sort.equals(Sort.BOOL)
        ? Native.mkBoolSort(context)
        : Native.mkUninterpretedSort(context, Native.mkStringSymbol(context, naming.sort(sort)));
  }

  private long evaluate(long function, long... arguments) {
    Native.LongPtr value = new Native.LongPtr();
    if (!Native.modelEval(
        context,
        model,
        Native.mkApp(context, function, arguments.length, arguments),
        true,
        value)) {
      throw new IllegalStateException("Z3 cannot evaluate its own model");
    }
    return value.value;
  }
}
