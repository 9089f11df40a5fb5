package vcgen.cli.explain;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import vcgen.cli.explain.Core.Origin;
import vcgen.encoding.Cores;
import vcgen.encoding.Limits;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.encoding.UnsatCore;
import vcgen.encoding.Verdict;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;

/**
 * Says why obligations hold or fail, for programs and rules alike. It has no bearing on a verdict.
 * Several threads may share it, and its results depend on nothing but its arguments and the limits.
 */
public final class Explainer {
  /** An explanation takes many queries, and none of them is worth a long wait. */
  private static final int SHARE = 5;

  private final Limits limits;
  private final Theory theory;

  /** The theory must be the one that the triples came from. */
  public Explainer(Prover prover, Theory theory) {
    this.limits = prover.limits().share(SHARE);
    this.theory = theory;
  }

  /** The most telling of a triple's refuted obligations, if it has any. */
  public Optional<Explanation> failure(Triple triple, List<Outcome> outcomes) {
    List<Obligation> all = triple.obligations();
    List<Obligation> refuted =
        Telling.order(
            triple,
            IntStream.range(0, all.size())
                .filter(i -> outcomes.get(i).verdict() == Verdict.REFUTED)
                .mapToObj(all::get)
                .toList());
    return refuted.stream()
        .findFirst()
        .map(
            first ->
                refutation(
                    triple, first, refuted.stream().skip(1).map(Telling::shortName).toList()));
  }

  public Explanation explain(Triple triple, Obligation obligation, Outcome outcome) {
    if (outcome.verdict() == Verdict.REFUTED) {
      return refutation(triple, obligation, List.of());
    }
    Optional<Core> core =
        outcome.verdict() == Verdict.PROVED
            ? needs(triple.problem(), obligation.goal())
            : Optional.empty();
    return new Explanation(obligation, outcome.verdict(), List.of(), Optional.empty(), core);
  }

  /** The hypotheses of a problem that clash, guards included, if any do. */
  public Optional<Core> contradiction(Problem problem) {
    Candidates candidates =
        new Candidates().add(Origin.THEORY, problem.background()).addOwn(problem, true);
    return Cores.any(problem.domains(), candidates.facts(), limits)
        .map(core -> candidates.describe("these cannot all hold", core));
  }

  /**
   * Makes several explanations at once, on as many threads as the limits allow, and keeps their
   * order.
   */
  public <T, R> List<R> each(List<T> items, Function<T, R> work) {
    if (items.size() < 2) {
      return items.stream().map(work).toList();
    }
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(limits.jobs(), items.size()));
    try {
      List<CompletableFuture<R>> pending =
          items.stream()
              .map(item -> CompletableFuture.supplyAsync(() -> work.apply(item), pool))
              .toList();
      return pending.stream().map(CompletableFuture::join).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  private Optional<Core> needs(Problem problem, Goal goal) {
    Fact fact = goal.fact();
    Fact denied = new Fact(fact.name(), "suppose that it fails", Terms.not(fact.formula()));
    Candidates candidates =
        new Candidates()
            .add(Origin.THEORY, problem.background())
            .addOwn(problem, goal.guarded())
            .add(Origin.OBLIGATION, List.of(denied));
    // A goal that the step leaves as it was needs that one hypothesis, and no search.
    Optional<UnsatCore> evident =
        fact.formula().equals(Terms.TRUE)
            ? Optional.of(new UnsatCore(List.of(denied), true))
            : problem.hypotheses(goal).stream()
                .filter(known -> known.formula().equals(fact.formula()))
                .findFirst()
                .flatMap(known -> Cores.any(problem.domains(), List.of(known, denied), limits));
    return evident
        .or(() -> Cores.any(problem.domains(), candidates.facts(), limits))
        .map(core -> candidates.describe("what the proof needs", core));
  }

  private Explanation refutation(Triple triple, Obligation obligation, List<String> others) {
    Logic logic = theory.over(triple.problem().domains());
    Optional<RealState> found = RealState.refuting(triple, obligation.goal(), logic, limits);
    if (found.isEmpty()) {
      return new Explanation(
          obligation, Verdict.REFUTED, others, Optional.empty(), Optional.empty());
    }
    Labels labels = new Labels(found.get().model(), triple.caption());
    return new Explanation(
        obligation,
        Verdict.REFUTED,
        others,
        Optional.of(Counterexample.of(found.get(), labels, triple, obligation.kind(), logic)),
        new Violation(triple.problem(), obligation.goal(), limits)
            .in(new Diagram(found.get().model(), labels)));
  }
}
