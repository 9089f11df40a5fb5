package vcgen.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.encoding.Samples.A;
import static vcgen.encoding.Samples.B;
import static vcgen.encoding.Samples.LIMITS;
import static vcgen.encoding.Samples.THING;
import static vcgen.encoding.Samples.X;
import static vcgen.encoding.Samples.facts;
import static vcgen.encoding.Samples.goal;
import static vcgen.encoding.Samples.hinted;
import static vcgen.encoding.Samples.is;
import static vcgen.encoding.Samples.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;

/** What is done differently among many constants or facts. */
class CrowdTest {
  private static final Term.Bound Y = new Term.Bound("y", THING);
  private static final Term.Bound Z = new Term.Bound("z", THING);
  private static final Symbol NEXT = new Symbol("next", List.of(THING), THING);
  private static final int LENGTH = 14;

  private static Term before(Term one, Term other) {
    return Terms.apply(new Symbol("before", List.of(THING, THING), Sort.BOOL), one, other);
  }

  private static Term node(int index) {
    return new Term.Constant("n" + index, THING);
  }

  private static List<Term> chain() {
    List<Term> formulas = new ArrayList<>();
    formulas.add(Terms.forall(X, Terms.not(before(X, X))));
    formulas.add(
        Terms.forall(
            List.of(X, Y, Z), Terms.implies(Terms.and(before(X, Y), before(Y, Z)), before(X, Z))));
    for (int i = 1; i < LENGTH; i++) {
      formulas.add(before(node(i - 1), node(i)));
      for (int j = 0; j < i; j++) {
        formulas.add(Terms.notEqual(node(j), node(i)));
      }
    }
    return formulas;
  }

  private static ModelSearch search(List<Term> formulas, Term... wishes) {
    return new ModelSearch(
        Domains.OPEN,
        formulas,
        List.of(A),
        List.of(THING),
        (sort, all) -> List.of(),
        List.of(wishes));
  }

  private static Optional<Structure> bySat(ModelSearch search) {
    return new Crowd(search, Crowd.signature(search), Map.of()).smallest();
  }

  @Test
  void aLongChainGetsOnlyTheElementsThatItNeeds() {
    List<Term> formulas = chain();
    formulas.add(Terms.not(Terms.forall(X, Terms.not(before(node(LENGTH - 1), X)))));
    ModelSearch search = search(formulas, before(A, A), before(A, node(1)));
    Structure model = Crowd.of(search, LIMITS).orElseThrow().smallest().orElseThrow();
    assertThat(model.size(THING)).isEqualTo(LENGTH + 1);
    assertThat(model.values()).containsOnlyKeys(Crowd.signature(search).leaves());
    assertThat(model.evaluate(A)).isEqualTo(model.evaluate(node(0)));
  }

  @Test
  void aModelThatNeedsManyUnnamedElementsIsNotFound() {
    List<Term> formulas = new ArrayList<>(chain().subList(2, chain().size()));
    List<Term> known =
        new ArrayList<>(IntStream.range(0, LENGTH).mapToObj(CrowdTest::node).toList());
    for (int i = 0; i < 4; i++) {
      formulas.add(Terms.not(Models.among(Terms.apply(NEXT, node(i)), known)));
      known.add(Terms.apply(NEXT, node(i)));
    }
    assertThat(Crowd.of(search(formulas), LIMITS).orElseThrow().smallest()).isEmpty();
  }

  @Test
  void suspicionChangesNoVerdict() {
    Term far = before(node(0), node(LENGTH - 1));
    Problem problem =
        problem(
            List.of(),
            facts(chain().toArray(Term[]::new)),
            goal(far),
            hinted(far),
            goal(is("p", node(3))),
            hinted(Terms.not(far)));
    for (boolean suspect : List.of(false, true)) {
      try (Prover prover = new Prover(LIMITS)) {
        assertThat(prover.prove(List.of(problem), index -> suspect, done -> {}, () -> false).get(0))
            .extracting(Outcome::verdict)
            .containsExactly(Verdict.PROVED, Verdict.PROVED, Verdict.REFUTED, Verdict.REFUTED);
      }
    }
  }

  /** Its counterexample has more unnamed elements than the SAT solver tries. */
  private static Term failsOnlyInALargeModel() {
    List<Term> known =
        new ArrayList<>(IntStream.range(0, LENGTH).mapToObj(CrowdTest::node).toList());
    List<Term> ways = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      ways.add(Models.among(Terms.apply(NEXT, node(i)), List.copyOf(known)));
      known.add(Terms.apply(NEXT, node(i)));
    }
    return Terms.or(ways);
  }

  private static List<Outcome> suspected(List<Fact> guards, Goal... goals) {
    List<Fact> facts = facts(chain().toArray(Term[]::new));
    Problem problem =
        new Problem("problem", Domains.OPEN, List.of(), facts, guards, List.of(), List.of(goals));
    try (Prover prover = new Prover(LIMITS)) {
      return prover.prove(List.of(problem), index -> true, done -> {}, () -> false).get(0);
    }
  }

  @Test
  void goalsThatTheirHintsDoNotProveShareOneQuery() {
    List<Outcome> outcomes =
        suspected(List.of(), hinted(before(node(0), node(2))), hinted(before(node(1), node(5))));
    assertThat(outcomes.get(0).verdict()).isEqualTo(Verdict.PROVED);
    assertThat(outcomes.get(1)).isEqualTo(outcomes.get(0));
  }

  @Test
  void aFalseGoalIsNotProvedAlongWithTrueOnes() {
    assertThat(
            suspected(
                List.of(), hinted(before(node(0), node(2))), hinted(failsOnlyInALargeModel())))
        .extracting(Outcome::verdict)
        .containsExactly(Verdict.PROVED, Verdict.REFUTED);
  }

  @Test
  void aSharedQueryLendsNoGuardToAGoalThatMayNotAssumeIt() {
    Term guard = failsOnlyInALargeModel();
    Fact follows = facts(Terms.or(guard, is("p", A))).get(0);
    Fact far = facts(before(node(0), node(2))).get(0);
    assertThat(
            suspected(
                facts(guard), new Goal(far, true, List.of()), new Goal(follows, false, List.of())))
        .extracting(Outcome::verdict)
        .containsExactly(Verdict.PROVED, Verdict.REFUTED);
  }

  @Test
  void noConstantsAreToldApartPastTheLimit() {
    List<Term> nodes = IntStream.range(0, LENGTH).mapToObj(CrowdTest::node).toList();
    assertThat(Crowd.apart(nodes, search(chain()), LIMITS)).isEqualTo(nodes);
    assertThat(Crowd.apart(nodes, search(chain()), new Limits(1, 10, LIMITS.timeout(), 0)))
        .containsExactly(node(0));
  }

  @Test
  void theSatSolverAgreesWithZ3OnTheSmallestSize() {
    Random random = new Random(7);
    int withModel = 0;
    for (int round = 0; round < 60; round++) {
      List<Term> formulas =
          new ArrayList<>(List.of(Terms.forall(X, Models.among(X, List.of(A, B, node(0))))));
      IntStream.range(0, 3).forEach(i -> formulas.add(formula(random, List.of(A, B), 3)));
      Optional<Integer> size = bySat(search(formulas)).map(model -> model.size(THING));
      assertThat(size)
          .as("%s", formulas)
          .isEqualTo(Models.smallest(search(formulas), LIMITS).map(model -> model.size(THING)));
      withModel += size.isPresent() ? 1 : 0;
    }
    assertThat(withModel).isBetween(10, 58);
  }

  private static Term formula(Random random, List<Term> names, int depth) {
    Term.Bound bound = new Term.Bound("v" + depth, THING);
    List<Term> more = new ArrayList<>(names);
    more.addAll(List.of(bound, bound));
    return switch (random.nextInt(depth == 0 ? 2 : 8)) {
      case 0 -> before(term(random, names, depth), term(random, names, depth));
      case 1 -> new Term.Equal(term(random, names, depth), term(random, names, depth));
      case 2, 3 -> new Term.Not(formula(random, names, depth - 1));
      case 4 ->
          new Term.Implies(formula(random, names, depth - 1), formula(random, names, depth - 1));
      case 5 ->
          new Term.Equal(formula(random, names, depth - 1), formula(random, names, depth - 1));
      default -> new Term.Forall(List.of(bound), formula(random, more, depth - 1));
    };
  }

  private static Term term(Random random, List<Term> names, int depth) {
    Term name = names.get(random.nextInt(names.size()));
    return switch (random.nextInt(depth == 0 ? 3 : 4)) {
      case 0 -> Terms.apply(NEXT, name);
      case 3 ->
          new Term.Ite(formula(random, names, depth - 1), name, term(random, names, depth - 1));
      default -> name;
    };
  }

  @Test
  void aCoreAmongManyFactsIsStillTheLastMinimalOne() {
    List<Term> formulas = new ArrayList<>();
    IntStream.range(0, 600).forEach(i -> formulas.add(is("p", node(i))));
    formulas.add(Terms.forall(X, Terms.not(is("p", X))));
    List<Fact> all = facts(formulas.toArray(Term[]::new));
    assertThat(Cores.preferringLast(Domains.OPEN, all, LIMITS))
        .contains(new UnsatCore(all.subList(599, 601), true));
  }
}
