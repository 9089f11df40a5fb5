package vcgen.encoding;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import vcgen.invariants.formula.Term;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Lemma;
import vcgen.invariants.query.Problem;

/**
 * The proof of one problem: each goal with its hint first, and then, if that fails, with
 * everything. Where a goal is expected to fail among many nodes, Z3 would search long for the
 * model, so it gets a brief try, and then a finite model is sought before it gets another.
 */
final class Attempt {
  /**
   * A query that is under way. It proves its goal only if every lemma that it assumes is proved
   * too.
   */
  private record Step(CompletableFuture<Answer> answer, Set<CompletableFuture<Answer>> lemmas) {
    boolean proves() {
      for (CompletableFuture<Answer> lemma : lemmas) {
        if (!Workers.await(lemma).unsatisfiable()) {
          return false;
        }
      }
      return Workers.await(answer).unsatisfiable();
    }
  }

  private final Function<Query, CompletableFuture<Answer>> solver;
  private final Background background;
  private final Problem problem;
  private final Hypotheses hypotheses;
  private final Formulas lemmas;
  private final Map<Integer, Step> lemmaSteps = new HashMap<>();
  private final Map<Integer, Step> firsts = new TreeMap<>();
  private final Map<Integer, Step> retries = new HashMap<>();

  private final boolean doubted;

  /** Starts the first query of each goal that needs one. */
  Attempt(
      Function<Query, CompletableFuture<Answer>> solver,
      Background background,
      Problem problem,
      boolean suspect) {
    this.solver = solver;
    this.background = background;
    this.problem = problem;
    hypotheses = new Hypotheses(background.formulas(), problem);
    doubted = suspect && Crowd.isIn(hypotheses.facts().list());
    List<Term> stated = new ArrayList<>();
    for (Lemma lemma : problem.lemmas()) {
      stated.add(lemma.formula());
    }
    lemmas = new Formulas(stated);
    for (int i = 0; i < problem.goals().size(); i++) {
      Goal goal = problem.goals().get(i);
      if (!hypotheses.include(goal)) {
        firsts.put(i, first(goal));
      }
    }
  }

  /** Waits for the first queries, and starts another wherever a hint was not enough. */
  void retry(Limits limits) {
    List<Integer> open = new ArrayList<>();
    firsts.forEach(
        (index, first) -> {
          if (!first.proves() && (doubted || problem.goals().get(index).hint() != null)) {
            open.add(index);
          }
        });
    if (doubted && !open.isEmpty()) {
      refute(open, limits);
      proveTogether(open.stream().filter(index -> !retries.containsKey(index)).toList());
    }
    for (int index : open) {
      retries.computeIfAbsent(index, unsettled -> complete(problem.goals().get(index)));
    }
  }

  /** Settles those of the goals that fail in a finite model of all their hypotheses. */
  private void refute(List<Integer> open, Limits limits) {
    long start = System.nanoTime();
    List<Term> shared = new ArrayList<>(hypotheses.background().list());
    shared.addAll(hypotheses.facts().list());
    ModelSearch search =
        new ModelSearch(
            problem.domains(),
            shared,
            List.of(),
            List.of(),
            (sort, all) -> List.of(),
            failures(open));
    List<Boolean> fails = Crowd.of(search, limits).map(Crowd::possible).orElse(List.of());
    Answer found =
        new Answer(Answer.Status.SATISFIABLE, null, Duration.ofNanos(System.nanoTime() - start));
    for (int i = 0; i < fails.size(); i++) {
      if (fails.get(i)) {
        retries.put(open.get(i), new Step(CompletableFuture.completedFuture(found), Set.of()));
      }
    }
  }

  /**
   * Settles the goals if none of them can fail. Among many nodes, most of a query's work is to draw
   * consequences from the facts, which this does once.
   */
  private void proveTogether(List<Integer> open) {
    if (open.size() < 2) {
      return;
    }
    List<Term> oneFails = new ArrayList<>(hypotheses.facts().list());
    oneFails.add(new Term.Or(failures(open)));
    Step all = new Step(solver.apply(background.with(oneFails).briefly()), Set.of());
    if (all.proves()) {
      open.forEach(index -> retries.put(index, all));
    }
  }

  /** For each goal, that it is false, under the guards if it may assume them. */
  private List<Term> failures(List<Integer> indices) {
    List<Term> failures = new ArrayList<>();
    for (int index : indices) {
      Goal goal = problem.goals().get(index);
      failures.add(
          new Term.And(hypotheses.withGuards(List.of(new Term.Not(goal.fact().formula())), goal)));
    }
    return failures;
  }

  boolean retried() {
    return !retries.isEmpty();
  }

  List<Outcome> outcomes() {
    List<Outcome> outcomes =
        new ArrayList<>(Collections.nCopies(problem.goals().size(), Outcome.EVIDENT));
    for (Map.Entry<Integer, Step> first : firsts.entrySet()) {
      Step retry = retries.get(first.getKey());
      Step last = retry == null ? first.getValue() : retry;
      Answer answer = Workers.await(last.answer());
      Verdict verdict =
          last.proves()
              ? Verdict.PROVED
              : answer.satisfiable() ? Verdict.REFUTED : Verdict.UNDECIDED;
      Outcome.Route route = retry == null ? Outcome.Route.DIRECT : Outcome.Route.RETRIED;
      outcomes.set(first.getKey(), new Outcome(verdict, answer.limit(), route, answer.time()));
    }
    return Collections.unmodifiableList(outcomes);
  }

  private Step first(Goal goal) {
    Set<CompletableFuture<Answer>> cited = new HashSet<>();
    List<Term> hint = goal.hint();
    List<Term> assumed =
        hint == null ? hypotheses.facts().list() : admit(hint, problem.lemmas().size(), cited);
    Query query = background.against(goal.fact().formula(), hypotheses.withGuards(assumed, goal));
    return new Step(solver.apply(doubted ? query.briefly() : query), cited);
  }

  private Step complete(Goal goal) {
    return start(
        goal.fact().formula(), hypotheses.withGuards(hypotheses.facts().list(), goal), Set.of());
  }

  private Step lemma(int index) {
    Step step = lemmaSteps.get(index);
    if (step == null) {
      Lemma lemma = problem.lemmas().get(index);
      Set<CompletableFuture<Answer>> cited = new HashSet<>();
      step = start(lemma.formula(), admit(lemma.hint(), index, cited), cited);
      lemmaSteps.put(index, step);
    }
    return step;
  }

  /** The facts in a hint, and its lemmas below the given index, whose proofs join {@code cited}. */
  private List<Term> admit(List<Term> hint, int lemmaLimit, Set<CompletableFuture<Answer>> cited) {
    List<Term> admitted = new ArrayList<>(hint.size());
    for (Term formula : hint) {
      if (lemmas.indexOfSame(formula) < 0 && hypotheses.facts().contains(formula)) {
        admitted.add(formula);
        continue;
      }
      int index = lemmas.indexOf(formula);
      if (index >= 0 && index < lemmaLimit) {
        Step lemma = lemma(index);
        cited.add(lemma.answer());
        cited.addAll(lemma.lemmas());
        admitted.add(formula);
      } else if (hypotheses.facts().contains(formula)) {
        admitted.add(formula);
      }
    }
    return admitted;
  }

  private Step start(Term goal, List<Term> assumed, Set<CompletableFuture<Answer>> cited) {
    return new Step(solver.apply(background.against(goal, assumed)), cited);
  }
}
