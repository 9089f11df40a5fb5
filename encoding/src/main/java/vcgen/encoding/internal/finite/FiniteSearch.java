package vcgen.encoding.internal.finite;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import vcgen.encoding.ModelSearch;
import vcgen.encoding.Signature;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Term;

/** Looks for models that have at most a few elements beside those with names. */
public final class FiniteSearch {
  private final Clauses clauses = new Clauses();
  private final Grounder grounder = new Grounder(clauses);
  private final ModelSearch search;
  private final Signature signature;
  private final Universe universe;
  private final List<Integer> assumed = new ArrayList<>();

  private FiniteSearch(ModelSearch search, Signature signature, Map<Sort, List<Term>> apart) {
    this.search = search;
    this.signature = signature;
    universe = new Universe(clauses, search.domains(), signature, apart);
    List<Term> formulas = new ArrayList<>(search.formulas());
    for (Sort sort : signature.sorts()) {
      formulas.addAll(search.whenSized().apply(sort, universe.elements(sort)));
    }
    List<Prepared> plans = new ArrayList<>();
    formulas.forEach(formula -> addConjuncts(Prepared.of(formula, universe), plans));
    // What the light formulas settle makes most instances of the heavy ones trivial.
    plans.sort(Comparator.comparingDouble(Prepared::weight));
    plans.forEach(plan -> grounder.require(Clauses.TRUE, plan));
  }

  private static void addConjuncts(Prepared plan, List<Prepared> plans) {
    if (plan instanceof Prepared.Junction junction && junction.all()) {
      junction.parts().forEach(part -> addConjuncts(part, plans));
    } else {
      plans.add(plan);
    }
  }

  /**
   * A smallest such model. Nothing means only that none was found.
   *
   * @param signature that of every term of the search
   * @param apart for some sorts, constants that differ in every model
   */
  public static Optional<Structure> smallest(
      ModelSearch search, Signature signature, Map<Sort, List<Term>> apart) {
    try {
      return new FiniteSearch(search, signature, apart).smallest();
    } catch (TooLargeException e) {
      return Optional.empty();
    }
  }

  /**
   * For each of the wishes, whether such a model was found that makes it true.
   *
   * @see #smallest(ModelSearch, Signature, Map)
   */
  public static List<Boolean> possible(
      ModelSearch search, Signature signature, Map<Sort, List<Term>> apart) {
    List<Boolean> found = new ArrayList<>();
    try {
      FiniteSearch finite = new FiniteSearch(search, signature, apart);
      List<Structure> models = new ArrayList<>();
      for (Term wish : search.wishes()) {
        if (models.stream().noneMatch(model -> model.holds(wish))) {
          finite.solveWith(finite.wanting(wish)).flatMap(finite::checked).ifPresent(models::add);
        }
        found.add(models.stream().anyMatch(model -> model.holds(wish)));
      }
    } catch (TooLargeException e) {
      while (found.size() < search.wishes().size()) {
        found.add(false);
      }
    }
    return found;
  }

  private Optional<Structure> smallest() {
    Optional<BitSet> best = Optional.empty();
    Set<Sort> sorts = new LinkedHashSet<>(search.order());
    sorts.addAll(signature.sorts());
    for (Sort sort : sorts) {
      for (int spare : universe.present(sort)) {
        Optional<BitSet> without = spare == Clauses.TRUE ? Optional.empty() : keep(-spare);
        if (without.isPresent()) {
          best = without;
          break;
        }
      }
    }
    for (Term wish : search.wishes()) {
      Optional<BitSet> granted = keep(wanting(wish));
      best = granted.isPresent() ? granted : best;
    }
    return best.or(() -> clauses.solve(assumed)).flatMap(this::checked);
  }

  private int wanting(Term wish) {
    int wanted = clauses.fresh();
    grounder.require(wanted, Prepared.of(wish, universe));
    return wanted;
  }

  /** Assumes the literal from now on, if there is a solution with it. */
  private Optional<BitSet> keep(int literal) {
    Optional<BitSet> solution = solveWith(literal);
    solution.ifPresent(unused -> assumed.add(literal));
    return solution;
  }

  private Optional<BitSet> solveWith(int literal) {
    List<Integer> all = new ArrayList<>(assumed);
    all.add(literal);
    return clauses.solve(all);
  }

  private Optional<Structure> checked(BitSet solution) {
    Structure model = universe.read(solution);
    List<Term> formulas = new ArrayList<>(search.formulas());
    for (Sort sort : signature.sorts()) {
      List<Term> elements = universe.elements(sort).subList(0, model.size(sort));
      formulas.addAll(search.whenSized().apply(sort, elements));
    }
    // The spare elements needed names only for those formulas.
    Map<Term, Integer> values = new HashMap<>(model.values());
    values.keySet().retainAll(signature.leaves());
    return formulas.stream().allMatch(model::holds)
        ? Optional.of(new Structure(model.sizes(), values, model.tables()))
        : Optional.empty();
  }
}
