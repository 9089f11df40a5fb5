package vcgen.encoding.internal.finite;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/** A growing set of clauses. A literal is a variable's number, negative if it is denied. */
final class Clauses {
  static final int TRUE = 1;
  static final int FALSE = -1;

  /** A count, unlike a time, gives the same answer on every machine. */
  private static final int MOST_CONFLICTS = 5_000;

  private final ISolver solver = SolverFactory.newDefault();
  private final BitSet knownTrue = new BitSet();
  private final BitSet knownFalse = new BitSet();
  private int variables = TRUE;
  private int declared;
  private boolean contradictory;

  Clauses() {
    solver.setTimeoutOnConflicts(MOST_CONFLICTS);
    solver.setDBSimplificationAllowed(false);
  }

  int fresh() {
    return ++variables;
  }

  /** The literal, or its value if a unit clause has settled it. */
  int simplify(int literal) {
    int variable = Math.abs(literal);
    int sign = Integer.signum(literal);
    return knownTrue.get(variable) ? sign : knownFalse.get(variable) ? -sign : literal;
  }

  void add(int... literals) {
    add(new VecInt(literals));
  }

  void add(VecInt literals) {
    VecInt open = new VecInt(literals.size());
    for (int i = 0; i < literals.size(); i++) {
      int literal = simplify(literals.get(i));
      if (literal == TRUE) {
        return;
      } else if (literal != FALSE) {
        open.push(literal);
      }
    }
    if (open.size() == 1) {
      (open.get(0) > 0 ? knownTrue : knownFalse).set(Math.abs(open.get(0)));
    }
    declare();
    try {
      solver.addClause(open);
    } catch (ContradictionException e) {
      contradictory = true;
    }
  }

  /** A literal that implies all of these. */
  int all(VecInt literals) {
    VecInt open = new VecInt();
    for (int i = 0; i < literals.size(); i++) {
      if (literals.get(i) == FALSE) {
        return FALSE;
      } else if (literals.get(i) != TRUE) {
        open.push(literals.get(i));
      }
    }
    if (open.size() <= 1) {
      return open.isEmpty() ? TRUE : open.get(0);
    }
    int gate = fresh();
    for (int i = 0; i < open.size(); i++) {
      add(-gate, open.get(i));
    }
    return gate;
  }

  int both(int one, int other) {
    return one == TRUE ? other : other == TRUE ? one : all(new VecInt(new int[] {one, other}));
  }

  /** A literal that implies one of these. */
  int any(VecInt literals) {
    VecInt open = new VecInt();
    for (int i = 0; i < literals.size(); i++) {
      if (literals.get(i) == TRUE) {
        return TRUE;
      } else if (literals.get(i) != FALSE) {
        open.push(literals.get(i));
      }
    }
    if (open.size() <= 1) {
      return open.isEmpty() ? FALSE : open.get(0);
    }
    int gate = fresh();
    open.push(-gate);
    add(open);
    return gate;
  }

  /**
   * The variables that are true in some solution under these assumptions.
   *
   * @throws TooLargeException if the solver cannot tell soon
   */
  Optional<BitSet> solve(List<Integer> assumptions) {
    VecInt assumed = new VecInt();
    assumptions.stream()
        .map(this::simplify)
        .filter(it -> it != TRUE)
        .distinct()
        .forEach(assumed::push);
    declare();
    try {
      if (contradictory || assumed.contains(FALSE) || !solver.isSatisfiable(assumed)) {
        return Optional.empty();
      }
    } catch (TimeoutException e) {
      throw new TooLargeException();
    }
    BitSet solution = (BitSet) knownTrue.clone();
    solution.set(TRUE);
    for (int literal : solver.model()) {
      if (literal > 0) {
        solution.set(literal);
      }
    }
    return Optional.of(solution);
  }

  /** Sat4j copies its tables at each growth, so they grow by doubling. */
  private void declare() {
    if (variables > declared) {
      declared = 2 * variables;
      solver.newVar(declared);
    }
  }
}
