package vcgen.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static vcgen.encoding.Samples.A;
import static vcgen.encoding.Samples.B;
import static vcgen.encoding.Samples.C;
import static vcgen.encoding.Samples.LIMITS;
import static vcgen.encoding.Samples.THING;
import static vcgen.encoding.Samples.X;
import static vcgen.encoding.Samples.all;
import static vcgen.encoding.Samples.closed;
import static vcgen.encoding.Samples.facts;
import static vcgen.encoding.Samples.goal;
import static vcgen.encoding.Samples.hinted;
import static vcgen.encoding.Samples.is;
import static vcgen.encoding.Samples.literal;
import static vcgen.encoding.Samples.over;
import static vcgen.encoding.Samples.pigeons;
import static vcgen.encoding.Samples.problem;
import static vcgen.encoding.Verdict.PROVED;
import static vcgen.encoding.Verdict.REFUTED;
import static vcgen.encoding.Verdict.UNDECIDED;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Lemma;
import vcgen.invariants.query.Problem;

class ProverTest {
  private static final List<Fact> P_GIVES_Q = facts(all("p", "q"));

  /** One thread, so that every query of a test meets the same solvers. */
  private final Prover prover = new Prover(new Limits(1, LIMITS.rlimit(), LIMITS.timeout(), 0));

  @AfterEach
  void close() {
    prover.close();
  }

  private List<Outcome> outcomes(Problem... problems) {
    return prover.prove(List.of(problems), settled -> {}).stream().flatMap(List::stream).toList();
  }

  private List<Verdict> verdicts(Problem... problems) {
    return outcomes(problems).stream().map(Outcome::verdict).toList();
  }

  private static Problem withLemmas(List<Fact> facts, List<Lemma> lemmas, Goal... goals) {
    return new Problem(
        "problem", Domains.OPEN, P_GIVES_Q, facts, List.of(), lemmas, List.of(goals));
  }

  @Test
  void provesWhatFollowsAndRefutesWhatDoesNot() {
    assertThat(
            verdicts(
                problem(
                    P_GIVES_Q,
                    facts(is("p", A)),
                    goal(is("q", A)),
                    goal(is("q", B)),
                    goal(Terms.FALSE))))
        .containsExactly(PROVED, REFUTED, REFUTED);
  }

  @Test
  void aHypothesisNeedsNoSolver() {
    assertThat(
            outcomes(
                problem(
                    P_GIVES_Q,
                    facts(is("p", A)),
                    goal(Terms.TRUE),
                    goal(is("p", A)),
                    goal(all("p", "q")))))
        .hasSize(3)
        .allMatch(outcome -> outcome.verdict() == PROVED && !outcome.neededSolver());
    assertThat(prover.queries()).isZero();
  }

  @Test
  void onlyAGuardedGoalAssumesTheGuards() {
    Fact guard = facts(is("p", A)).get(0);
    Fact consequence = facts(is("q", A)).get(0);
    List<Goal> goals =
        List.of(
            new Goal(consequence, true, List.of()),
            new Goal(consequence, false, null),
            new Goal(guard, false, null),
            new Goal(consequence, false, List.of(guard.formula())));
    assertThat(
            verdicts(
                new Problem(
                    "problem",
                    Domains.OPEN,
                    P_GIVES_Q,
                    List.of(),
                    List.of(guard),
                    List.of(),
                    goals)))
        .containsExactly(PROVED, REFUTED, REFUTED, REFUTED);
  }

  @Test
  void aHintThatMissesFallsBackToEveryFact() {
    assertThat(
            outcomes(
                problem(
                    P_GIVES_Q,
                    facts(is("p", A)),
                    hinted(is("q", A)),
                    hinted(is("q", A), is("p", A)))))
        .allMatch(outcome -> outcome.verdict() == PROVED)
        .extracting(Outcome::route)
        .containsExactly(Outcome.Route.RETRIED, Outcome.Route.DIRECT);
  }

  @Test
  void aHintCannotAddAHypothesis() {
    assertThat(
            verdicts(
                problem(
                    P_GIVES_Q, List.of(), hinted(is("q", A), is("p", A), is("q", A), Terms.FALSE))))
        .containsExactly(REFUTED);
  }

  @Test
  void aProvedLemmaServesAndAnUncitedOneIsNotSolved() {
    List<Lemma> lemmas =
        List.of(new Lemma(is("q", A), List.of(is("p", A))), new Lemma(is("r", C), List.of()));
    Outcome outcome =
        outcomes(
                withLemmas(
                    facts(is("p", A)),
                    lemmas,
                    hinted(Terms.or(is("q", A), is("r", B)), is("q", A))))
            .get(0);
    assertThat(outcome.verdict()).isEqualTo(PROVED);
    assertThat(outcome.route()).isEqualTo(Outcome.Route.DIRECT);
    assertThat(prover.queries()).isEqualTo(2);
  }

  @Test
  void aFalseLemmaProvesNothingEvenThroughAnother() {
    List<Lemma> lemmas =
        List.of(new Lemma(is("p", A), List.of()), new Lemma(is("q", A), List.of(is("p", A))));
    assertThat(
            verdicts(
                withLemmas(
                    List.of(),
                    lemmas,
                    hinted(is("q", A), is("p", A)),
                    hinted(is("q", A), is("q", A)))))
        .containsExactly(REFUTED, REFUTED);
  }

  @Test
  void lemmasCannotRestOnEachOther() {
    List<Lemma> circle =
        List.of(
            new Lemma(is("q", A), List.of(is("q", A), is("p", A))),
            new Lemma(is("p", A), List.of(is("p", A))));
    assertThat(verdicts(withLemmas(List.of(), circle, hinted(is("q", A), is("q", A), is("p", A)))))
        .containsExactly(REFUTED);
  }

  @Test
  void aRenamedQueryIsSolvedOnceAcrossCalls() {
    assertThat(verdicts(problem(P_GIVES_Q, facts(is("p", A)), goal(is("q", A)))))
        .containsExactly(PROVED);
    assertThat(verdicts(problem(facts(all("p", "q")), facts(is("p", B)), goal(is("q", B)))))
        .containsExactly(PROVED);
    assertThat(prover.queries()).isOne();
  }

  @Test
  void aRenamingKeepsConstantsApartAndLeavesTheBackgroundAlone() {
    List<Fact> aboutA = facts(all("p", "q"), is("p", A));
    assertThat(
            verdicts(
                problem(P_GIVES_Q, facts(is("p", A)), goal(is("q", A)), goal(is("q", B))),
                problem(aboutA, List.of(), goal(is("q", A)), goal(is("q", B))),
                problem(facts(all("q", "p")), facts(is("p", A)), goal(is("q", A)))))
        .containsExactly(PROVED, REFUTED, PROVED, REFUTED, REFUTED);
  }

  @Test
  void literalsDifferAndConstantsNeedNot() {
    List<Fact> background = facts(is("p", literal("one")));
    assertThat(
            verdicts(
                problem(
                    background,
                    List.of(),
                    goal(differ(literal("two"), literal("three"))),
                    goal(differ(A, B)),
                    goal(differ(literal("one"), literal("two"))),
                    goal(differ(literal("a"), A)))))
        .containsExactly(PROVED, REFUTED, PROVED, REFUTED);
  }

  private static Term differ(Term left, Term right) {
    return new Term.Not(new Term.Equal(left, right));
  }

  /** Sorts of one name with different elements once met in a context, and Z3 confused them. */
  @Test
  void closedSortsOfOneNameDoNotMix() {
    List<Problem> problems = new ArrayList<>();
    List<Verdict> expected = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      for (int size = 1; size <= 6; size++) {
        Domains domains =
            closed(IntStream.range(0, size).mapToObj(Integer::toString).toArray(String[]::new));
        Term firstFew =
            Terms.or(
                IntStream.range(0, Math.min(size, round + 1))
                    .mapToObj(i -> Terms.equal(X, literal(Integer.toString(i))))
                    .toList());
        problems.add(over(domains, goal(Terms.forall(X, firstFew))));
        expected.add(size <= round + 1 ? PROVED : REFUTED);
      }
    }
    assertThat(verdicts(problems.toArray(Problem[]::new))).isEqualTo(expected);
  }

  @Test
  void namesThatLookAlikeStayApart() {
    Sort other = new Sort("Other");
    Term.Bound sameName = new Term.Bound("x", other);
    Term shadowing =
        Terms.forall(X, Terms.forall(sameName, Terms.and(is("p", X), is("p", sameName))));
    Term flag = new Term.Constant("a", Sort.BOOL);
    assertThat(
            verdicts(
                problem(
                    List.of(),
                    facts(shadowing),
                    goal(is("p", A)),
                    goal(is("p", new Term.Constant("a", other))),
                    goal(flag))))
        .containsExactly(PROVED, PROVED, REFUTED);
  }

  @Test
  void anIllFormedTermIsAnErrorAndTheProverGoesOn() {
    assertThatThrownBy(() -> outcomes(over(Domains.OPEN, goal(is("p", X)))))
        .hasMessageContaining("no quantifier binds x");
    assertThatThrownBy(() -> outcomes(over(closed("one"), goal(is("p", literal("two"))))))
        .hasMessageContaining("not an element");
    Term illSorted = new Term.Equal(A, new Term.Constant("b", new Sort(THING.name() + "s")));
    assertThatThrownBy(() -> outcomes(problem(List.of(), facts(Terms.FALSE), goal(illSorted))))
        .isInstanceOf(RuntimeException.class);
    assertThat(verdicts(over(Domains.OPEN, goal(is("p", A))))).containsExactly(REFUTED);
  }

  @Test
  void aLimitLeavesAGoalUndecidedAndIsNamed() {
    assertThat(stoppedBy(new Limits(1, 20_000, LIMITS.timeout(), 0))).isEqualTo(Limit.RLIMIT);
    assertThat(stoppedBy(new Limits(1, 4_000_000_000L, Duration.ofMillis(50), 0)))
        .isEqualTo(Limit.TIMEOUT);
  }

  private static Limit stoppedBy(Limits limits) {
    try (Prover limited = new Prover(limits)) {
      Outcome outcome = limited.prove(List.of(pigeons(14)), settled -> {}).get(0).get(0);
      assertThat(outcome.verdict()).isEqualTo(UNDECIDED);
      return outcome.limit();
    }
  }

  @Test
  void tellsConsistentHypothesesFromContradictoryOnes() {
    assertThat(
            prover.satisfiable(
                List.of(
                    problem(P_GIVES_Q, facts(is("p", A))),
                    problem(P_GIVES_Q, facts(is("p", A), Terms.not(is("q", A)))))))
        .extracting(Answer::status)
        .containsExactly(Answer.Status.SATISFIABLE, Answer.Status.UNSATISFIABLE);
  }

  @Test
  void progressCountsEveryProblem() {
    List<Integer> reported = new ArrayList<>();
    prover.prove(
        List.of(problem(P_GIVES_Q, facts(is("p", A)), hinted(is("q", A))), over(Domains.OPEN)),
        reported::add);
    assertThat(reported).containsExactly(1, 2);
  }

  @Test
  void aCancelledCallDropsItsQueriesAndALaterCallStillGetsThem() {
    List<Problem> problems = IntStream.rangeClosed(2, 6).mapToObj(Samples::pigeons).toList();
    Thread caller = Thread.currentThread();
    // Only the solver's threads see the cancel, so every query has been queued.
    assertThatThrownBy(
            () -> prover.prove(problems, settled -> {}, () -> Thread.currentThread() != caller))
        .isInstanceOf(CancellationException.class);
    assertThat(prover.queries()).isZero();
    assertThat(verdicts(problems.toArray(Problem[]::new))).containsOnly(PROVED);
  }
}
