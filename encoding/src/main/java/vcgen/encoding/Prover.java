package vcgen.encoding;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Problem;

/**
 * Decides goals with Z3. One prover serves a whole run, from any number of threads, and solves each
 * distinct query once. Whatever needs Z3 throws {@link SolverUnavailableException} if it cannot
 * load.
 */
public final class Prover implements AutoCloseable {
  private final Limits limits;
  private final Workers workers;

  /** Starts to load Z3 in the background. */
  public Prover(Limits limits) {
    Z3Library.preload();
    this.limits = limits;
    this.workers = new Workers(limits);
  }

  public Limits limits() {
    return limits;
  }

  /**
   * The outcome of each goal of each problem, in order.
   *
   * @param progress told, on the calling thread, how many problems have been settled so far
   */
  public List<List<Outcome>> prove(List<Problem> problems, IntConsumer progress) {
    return prove(problems, progress, () -> false);
  }

  /**
   * The same, for a call that may be given up.
   *
   * @throws CancellationException soon after {@code cancelled} is true. A query that Z3 has begun
   *     is finished, and its answer kept.
   */
  public List<List<Outcome>> prove(
      List<Problem> problems, IntConsumer progress, BooleanSupplier cancelled) {
    return prove(problems, index -> false, progress, cancelled);
  }

  /**
   * The same, told which of the problems are expected to have a goal that fails. That changes only
   * the order in which ways of deciding them are tried.
   */
  public List<List<Outcome>> prove(
      List<Problem> problems,
      IntPredicate suspect,
      IntConsumer progress,
      BooleanSupplier cancelled) {
    Backgrounds backgrounds = new Backgrounds();
    List<Attempt> attempts = new ArrayList<>();
    for (Problem problem : problems) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      attempts.add(
          new Attempt(
              query -> workers.solve(query, cancelled),
              backgrounds.of(problem),
              problem,
              suspect.test(attempts.size())));
    }
    int settled = 0;
    for (Attempt attempt : attempts) {
      attempt.retry(limits);
      if (!attempt.retried()) {
        progress.accept(++settled);
      }
    }
    List<List<Outcome>> outcomes = new ArrayList<>();
    for (Attempt attempt : attempts) {
      outcomes.add(attempt.outcomes());
      if (attempt.retried()) {
        progress.accept(++settled);
      }
    }
    return Collections.unmodifiableList(outcomes);
  }

  /** For each problem, whether its background and facts can all be true. Guards are left out. */
  public List<Answer> satisfiable(List<Problem> problems) {
    return startSatisfiable(problems).get();
  }

  /** Starts {@link #satisfiable} and returns at once. The supplier waits for the answers. */
  public Supplier<List<Answer>> startSatisfiable(List<Problem> problems) {
    Backgrounds backgrounds = new Backgrounds();
    List<CompletableFuture<Answer>> answers = new ArrayList<>();
    for (Problem problem : problems) {
      answers.add(
          workers.solve(
              backgrounds.of(problem).with(Formulas.of(problem.facts()).list()), () -> false));
    }
    return () -> answers.stream().map(Workers::await).toList();
  }

  /** How many distinct queries have gone to Z3. */
  int queries() {
    return workers.queries();
  }

  @Override
  public void close() {
    workers.close();
  }

  /** The backgrounds of one call, found again by the identity of their lists. */
  private static final class Backgrounds {
    private final Map<List<Fact>, Map<Domains, Background>> known = new IdentityHashMap<>();

    Background of(Problem problem) {
      return known
          .computeIfAbsent(problem.background(), facts -> new IdentityHashMap<>())
          .computeIfAbsent(
              problem.domains(), domains -> new Background(domains, problem.background()));
    }
  }
}
