package vcgen.encoding;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;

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

  /**
   * Below this limit the share is no margin: a new solver spends more than that on reading the
   * background. So nothing is shared, and every answer is that of a new solver.
   */
  private static final long LEAST_SHARED = 10_000_000;

  private final Limits limits;
  private final BiFunction<Limits, Z3Solver.Tuning, Z3Solver> newSolver;
  private final Map<Script, Z3Solver> solvers = new LinkedHashMap<>(16, 0.75f, true);

  Worker(Limits limits) {
    this(limits, Z3Solver::new);
  }

  Worker(Limits limits, BiFunction<Limits, Z3Solver.Tuning, Z3Solver> newSolver) {
    this.limits = limits;
    this.newSolver = newSolver;
  }

  Answer solve(Query query) {
    if (query.brief()) {
      return solveBriefly(query);
    } else if (limits.rlimit() < LEAST_SHARED) {
      return solveAlone(query, limits.timeout());
    }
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
    Duration left = limits.timeout().minus(answer.time());
    if (answer.limit() == Limit.TIMEOUT || left.toMillis() < 1) {
      return new Answer(Answer.Status.UNKNOWN, Limit.TIMEOUT, answer.time());
    }
    Answer second = solveAlone(query, left);
    return new Answer(second.status(), second.limit(), answer.time().plus(second.time()));
  }

  private Answer solveBriefly(Query query) {
    try (Z3Solver solver = newSolver.apply(limits.share(SHARE), Z3Solver.Tuning.CONSEQUENCES)) {
      solver.add(query.background());
      solver.add(query.own());
      return solver.check();
    }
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
      solver = newSolver.apply(limits.share(SHARE), Z3Solver.Tuning.SMALL_QUERIES);
      solver.add(background);
    }
    return solver;
  }

  /** On a new solver, the answer depends on nothing but the query and the limits. */
  private Answer solveAlone(Query query, Duration timeout) {
    Limits whole = new Limits(limits.jobs(), limits.rlimit(), timeout, limits.seed());
    try (Z3Solver solver = newSolver.apply(whole, Z3Solver.Tuning.NONE)) {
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
