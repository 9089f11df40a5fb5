package vcgen.encoding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vcgen.encoding.internal.finite.FiniteSearch;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Term;

/**
 * A search with so many distinct constants that Z3 is slow to find a model, so that a SAT solver
 * tries first.
 *
 * @param apart for each sort that has many, constants that differ in every model
 */
record Crowd(ModelSearch search, Signature signature, Map<Sort, List<Term>> apart) {
  /** About where the SAT solver overtakes Z3. */
  private static final int LEAST = 10;

  static Optional<Crowd> of(ModelSearch search, Limits limits) {
    Signature signature = signature(search);
    Map<Sort, List<Term>> apart = new HashMap<>();
    for (Sort sort : signature.sorts()) {
      List<Term> constants = constants(signature, sort);
      if (constants.size() >= LEAST) {
        List<Term> first = apart(constants, search, limits);
        // An early constant that may equal any other shuts all the rest out.
        List<Term> rest = constants.stream().filter(one -> !first.contains(one)).toList();
        List<Term> second = rest.size() > first.size() ? apart(rest, search, limits) : List.of();
        apart.put(sort, second.size() > first.size() ? second : first);
      }
    }
    // Constants that are not known to differ are as hard for a SAT solver as for Z3.
    apart.values().removeIf(distinct -> distinct.size() < LEAST / 2);
    return apart.isEmpty() ? Optional.empty() : Optional.of(new Crowd(search, signature, apart));
  }

  static boolean isIn(List<Term> formulas) {
    Signature signature = new Signature(formulas);
    return signature.sorts().stream().anyMatch(sort -> constants(signature, sort).size() >= LEAST);
  }

  Optional<Structure> smallest() {
    return FiniteSearch.smallest(search, signature, apart);
  }

  /** For each wish, whether a model was found that grants it. */
  List<Boolean> possible() {
    return FiniteSearch.possible(search, signature, apart);
  }

  static Signature signature(ModelSearch search) {
    List<Term> terms = new ArrayList<>();
    search.domains().closed().entrySet().stream()
        .sorted(Comparator.comparing(closed -> closed.getKey().name()))
        .forEach(closed -> terms.addAll(closed.getValue()));
    terms.addAll(search.observed());
    terms.addAll(search.formulas());
    terms.addAll(search.wishes());
    return new Signature(terms);
  }

  private static List<Term> constants(Signature signature, Sort sort) {
    return signature.leaves().stream()
        .filter(leaf -> leaf instanceof Term.Constant && leaf.sort().equals(sort))
        .toList();
  }

  /**
   * Some constants that differ in every model. To learn this by trying smaller sizes would be the
   * pigeonhole problem, which is hard for a solver.
   */
  static List<Term> apart(List<Term> constants, ModelSearch search, Limits limits) {
    try (Z3Solver quick = new Z3Solver(limits, Z3Solver.Tuning.CONSEQUENCES)) {
      Naming own = new Naming(Naming.Style.NUMBERED, search.domains());
      quick.add(new Encoder(own).assume(search.formulas()).script());
      // A push would draw the same consequences, but under no limit.
      Limit reached = quick.check().limit();
      if (reached == Limit.RLIMIT || reached == Limit.TIMEOUT) {
        return constants.stream().limit(1).toList();
      }
      List<Term> distinct = new ArrayList<>();
      for (Term constant : constants) {
        quick.push();
        quick.add(new Encoder(own).assume(Models.among(constant, distinct)).script());
        if (distinct.isEmpty() || quick.check().unsatisfiable()) {
          distinct.add(constant);
        }
        quick.pop();
      }
      return distinct;
    }
  }
}
