package vcgen.encoding;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Term;

/**
 * Finds smallest finite models, by trying each size of each sort in turn. Each search has a context
 * of its own, on the calling thread, so its result depends on its arguments alone.
 */
public final class Models {
  /** The search gives up when a sort has this many elements more than it has names. */
  private static final int MOST_UNNAMED = 6;

  /** With no more constants than this, every smaller size is quickly ruled out. */
  private static final int FEW_CONSTANTS = 6;

  private final ModelSearch search;
  private final Z3Solver solver;
  private final Limits limits;
  private final Signature signature;
  private final Naming naming = new Naming(Naming.Style.NUMBERED, Domains.OPEN);
  private final Map<Sort, List<Term>> elements = new LinkedHashMap<>();

  /** The constants that have been made equal to the first elements of their sort. */
  private final Set<Term> pinned = new HashSet<>();

  private Models(ModelSearch search, Signature signature, Z3Solver solver, Limits limits) {
    this.limits = limits;
    this.search = search;
    this.signature = signature;
    this.solver = solver;
  }

  /** A smallest model, or nothing if there is no small one or a limit is reached. */
  public static Optional<Structure> smallest(ModelSearch search, Limits limits) {
    Signature signature = Crowd.signature(search);
    return Crowd.of(search, limits)
        .flatMap(Crowd::smallest)
        .or(
            () -> {
              try (Z3Solver solver = new Z3Solver(limits)) {
                return new Models(search, signature, solver, limits).find();
              }
            });
  }

  private Optional<Structure> find() {
    Set<Sort> open = new LinkedHashSet<>(search.order());
    open.addAll(signature.sorts());
    assume(search.formulas());
    for (Sort sort : signature.sorts()) {
      if (!search.domains().closed().getOrDefault(sort, List.of()).isEmpty()) {
        assume(close(sort, literals(sort)));
        open.remove(sort);
      }
    }
    for (Sort sort : open) {
      if (!shrink(sort)) {
        return Optional.empty();
      }
    }
    boolean found = !open.isEmpty() || solver.check().satisfiable();
    for (Term wish : found ? search.wishes() : List.<Term>of()) {
      found = tryAssuming(List.of(wish)).satisfiable();
    }
    return found || solver.check().satisfiable()
        ? Optional.of(solver.model(naming).copy(signature, elements))
        : Optional.empty();
  }

  private boolean shrink(Sort sort) {
    List<Term> chosen = literals(sort);
    int most = chosen.size() + constants(sort).size() + MOST_UNNAMED;
    if (chosen.isEmpty() && constants(sort).size() > FEW_CONSTANTS) {
      for (Term constant : Crowd.apart(constants(sort), search, limits)) {
        assume(List.of(new Term.Equal(constant, grow(sort, chosen))));
        pinned.add(constant);
      }
    } else if (chosen.isEmpty()) {
      grow(sort, chosen);
    }
    for (; chosen.size() <= most; grow(sort, chosen)) {
      Answer answer = tryAssuming(close(sort, List.copyOf(chosen)));
      if (!answer.unsatisfiable()) {
        return answer.satisfiable();
      }
    }
    return false;
  }

  /** Adds a new element, and returns it. */
  private static Term grow(Sort sort, List<Term> elements) {
    String name = "element " + elements.size();
    while (elements.contains(new Term.Literal(name, sort))) {
      name += "'";
    }
    elements.add(new Term.Literal(name, sort));
    return elements.get(elements.size() - 1);
  }

  /** Says that these are all the elements of the sort. */
  private List<Term> close(Sort sort, List<Term> all) {
    elements.put(sort, all);
    Term.Bound any = new Term.Bound("any", sort);
    List<Term> formulas = new ArrayList<>(List.of(new Term.Forall(List.of(any), among(any, all))));
    // Unnamed elements are alike, so the nth constant may as well be one of the first n.
    int reach =
        literals(sort).size() + (int) constants(sort).stream().filter(pinned::contains).count();
    for (Term constant : constants(sort)) {
      if (!pinned.contains(constant)) {
        reach = Math.min(reach + 1, all.size());
        formulas.add(among(constant, all.subList(0, reach)));
      }
    }
    formulas.addAll(search.whenSized().apply(sort, all));
    return formulas;
  }

  static Term among(Term term, List<Term> candidates) {
    return new Term.Or(candidates.stream().<Term>map(one -> new Term.Equal(term, one)).toList());
  }

  /** Keeps the formulas if they can be satisfied. */
  private Answer tryAssuming(List<Term> formulas) {
    solver.push();
    assume(formulas);
    Answer answer = solver.check();
    if (!answer.satisfiable()) {
      solver.pop();
    }
    return answer;
  }

  private void assume(List<Term> formulas) {
    solver.add(new Encoder(naming).assume(formulas).script());
  }

  private List<Term> literals(Sort sort) {
    return leaves(sort, Term.Literal.class);
  }

  private List<Term> constants(Sort sort) {
    return leaves(sort, Term.Constant.class);
  }

  private List<Term> leaves(Sort sort, Class<? extends Term> kind) {
    List<Term> leaves = new ArrayList<>(signature.leaves());
    leaves.removeIf(leaf -> !kind.isInstance(leaf) || !leaf.sort().equals(sort));
    return leaves;
  }
}
