package vcgen.verifier.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
import vcgen.invariants.theory.Theory;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;
import vcgen.verifier.evidence.Account;
import vcgen.verifier.evidence.Clash;
import vcgen.verifier.evidence.Clash.Basis;
import vcgen.verifier.result.Decided;

/**
 * Says why obligations hold or fail, for programs and rules alike. It has no bearing on a verdict.
 * Several threads may share it, and its results depend on nothing but its arguments and the limits.
 */
public final class Investigator {
  /** An explanation takes many queries, and none of them is worth a long wait. */
  private static final int SHARE = 5;

  private final Limits limits;
  private final Theory theory;

  /** The theory must be the one that the triples came from. */
  public Investigator(Prover prover, Theory theory) {
    this.limits = prover.limits().share(SHARE);
    this.theory = theory;
  }

  /** The most telling of a triple's refuted obligations, if it has any. */
  public Optional<Account> failure(Triple triple, List<Outcome> outcomes) {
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
        .map(first -> refutation(triple, first, others(triple, refuted)));
  }

  /** A failed store in a forest does not type what leaves, so that goal fails whatever is wrong. */
  private List<String> others(Triple triple, List<Obligation> refuted) {
    boolean attempt = theory.isForest() && triple.failure() != null;
    return refuted.stream()
        .skip(1)
        .map(Telling::shortName)
        .filter(name -> !attempt || !name.equals("post.owned"))
        .toList();
  }

  public Account explain(Triple triple, Obligation obligation, Outcome outcome) {
    if (outcome.verdict() == Verdict.REFUTED) {
      return refutation(triple, obligation, List.of());
    }
    Optional<Clash> core =
        outcome.verdict() == Verdict.PROVED
            ? needs(triple.problem(), obligation.goal())
            : Optional.empty();
    return new Account(triple, obligation, outcome.verdict(), List.of(), Optional.empty(), core);
  }

  /** The hypotheses of a problem that clash, guards included, if any do. */
  public Optional<Clash> contradiction(Problem problem) {
    Candidates candidates =
        new Candidates().add(Basis.THEORY, problem.background()).addOwn(problem, true);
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

  private Optional<Clash> needs(Problem problem, Goal goal) {
    Fact fact = goal.fact();
    Fact denied = new Fact(fact.name(), "suppose that it fails", Terms.not(fact.formula()));
    Candidates candidates =
        new Candidates()
            .add(Basis.THEORY, problem.background())
            .addOwn(problem, goal.guarded())
            .add(Basis.OBLIGATION, List.of(denied));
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

  private Account refutation(Triple triple, Obligation obligation, List<String> others) {
    Dialect dialect = Dialect.of(theory, triple.problem().domains());
    Optional<RealState> found = RealState.refuting(triple, obligation.goal(), dialect, limits);
    if (found.isEmpty()) {
      return new Account(
          triple, obligation, Verdict.REFUTED, others, Optional.empty(), Optional.empty());
    }
    Labels labels = new Labels(found.get().model(), triple.caption(), dialect);
    return new Account(
        triple,
        obligation,
        Verdict.REFUTED,
        others,
        Optional.of(Witnesses.of(found.get(), labels, triple, obligation, dialect)),
        new Violation(triple.problem(), obligation.goal(), limits)
            .in(new Diagram(found.get().model(), labels)));
  }

  /** An account of each obligation whose name contains the pattern. */
  public List<Account> matching(List<Decided> steps, String pattern) {
    List<Supplier<Account>> accounts = new ArrayList<>();
    for (Decided step : steps) {
      List<Obligation> obligations = step.triple().obligations();
      for (int i = 0; i < obligations.size(); i++) {
        Obligation obligation = obligations.get(i);
        Outcome outcome = step.outcomes().get(i);
        if (obligation.name().contains(pattern)) {
          accounts.add(() -> explain(step.triple(), obligation, outcome));
        }
      }
    }
    return each(accounts, Supplier::get);
  }
}
