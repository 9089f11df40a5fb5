package vcgen.encoding;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One thread's solvers: one for each recent background, with a push and a pop around each query.
 */
final class Worker implements AutoCloseable {
  private static final int SOLVERS_KEPT = 4;

  /**
   * A shared solver's effort depends on what it solved before. It gets a small share of the limit,
   * so that whatever it decides, a new solver would decide within the whole.
   */
  private static final int SHARE = 20;

  private final Limits limits;
  private final Map<Script, Z3Solver> solvers = new LinkedHashMap<>(16, 0.75f, true);

  Worker(Limits limits) {
    this.limits = limits;
  }

  Answer solve(Query query) {
    Z3Solver solver = solverFor(query.background());
    solver.push();
    solver.add(query.own());
    Answer answer = solver.check();
    if (answer.status() != Answer.Status.UNKNOWN) {
      solver.pop();
      solvers.put(query.background(), solver);
      return answer;
    }
    // A solver that was cut short is not trusted again.
    solver.close();
    return solveAlone(query);
  }

  /** Takes the solver out of the table, so that one which a failure leaves half used stays out. */
  private Z3Solver solverFor(Script background) {
    Z3Solver solver = solvers.remove(background);
    if (solver == null) {
      if (solvers.size() == SOLVERS_KEPT) {
        var oldest = solvers.values().iterator();
        oldest.next().close();
        oldest.remove();
      }
      solver = new Z3Solver(limits.share(SHARE), Z3Solver.Tuning.SMALL_QUERIES);
      solver.add(background);
    }
    return solver;
  }

  /** On a new solver, the answer depends on nothing but the query and the limits. */
  private Answer solveAlone(Query query) {
    try (Z3Solver solver = new Z3Solver(limits)) {
      solver.add(query.background());
      solver.add(query.own());
      return solver.check();
    }
  }

  @Override
  public void close() {
    solvers.values().forEach(Z3Solver::close);
  }
}
