package vcgen.invariants.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class TermsTest {
  private static final Sort LOC = new Sort("Loc");
  private static final Symbol EDGE = new Symbol("edge", List.of(LOC, LOC), Sort.BOOL);
  private static final Term.Bound A = new Term.Bound("a", LOC);
  private static final Term.Bound B = new Term.Bound("b", LOC);
  private static final Term C = new Term.Constant("c", LOC);
  private static final Term ONE = new Term.Literal("one", LOC);
  private static final Term TWO = new Term.Literal("two", LOC);

  @Test
  void onlyLiteralsAreKnownToDiffer() {
    assertThat(Terms.equal(ONE, TWO)).isEqualTo(Terms.FALSE);
    assertThat(Terms.equal(C, C)).isEqualTo(Terms.TRUE);
    assertThat(Terms.equal(C, ONE)).isEqualTo(new Term.Equal(C, ONE));
    assertThat(new Term.Constant("one", LOC)).isNotEqualTo(ONE);
  }

  @Test
  void printsBracketsOnlyWhereTheyMatter() {
    Term edge = Terms.apply(EDGE, A, C);
    Term formula =
        Terms.forall(
            A,
            Terms.implies(
                Terms.and(Terms.or(edge, Terms.notEqual(A, C)), Terms.not(edge)),
                Terms.equal(edge, Terms.equal(A, ONE))));
    assertThat(Printer.print(formula))
        .isEqualTo(
            "forall a: Loc :: (edge(a, c) | a != c) & !edge(a, c) -> (edge(a, c) <-> a = one)");
    assertThat(Terms.constants(formula)).containsExactly((Term.Constant) C);
  }

  @Test
  void evaluatesQuantifiersOverEveryElement() {
    Structure loops =
        new Structure(Map.of(LOC, 2), Map.of(), Map.of(EDGE, Map.of(List.of(1, 1), 1)));
    Term reflexive = Terms.forall(A, Terms.apply(EDGE, A, A));
    assertThat(loops.holds(reflexive)).isFalse();
    assertThat(loops.with(EDGE, Map.of(List.of(0, 0), 1, List.of(1, 1), 1)).holds(reflexive))
        .isTrue();
    assertThatThrownBy(() -> loops.evaluate(C)).hasMessage("the state gives no value to c");
  }

  @Test
  void foldingKeepsTheMeaning() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      Term raw = formula(random, 4);
      Structure state = state(random);
      Map<Term.Bound, Integer> free = Map.of(A, random.nextInt(3), B, random.nextInt(3));
      assertThat(state.evaluate(fold(raw), free))
          .as("%s", raw)
          .isEqualTo(state.evaluate(raw, free));
    }
  }

  private static Term fold(Term term) {
    return Terms.withChildren(term, Terms.children(term).stream().map(TermsTest::fold).toList());
  }

  private static Structure state(Random random) {
    Map<List<Integer>, Integer> edges = new HashMap<>();
    for (int i = 0; i < 9; i++) {
      edges.put(List.of(i / 3, i % 3), random.nextInt(2));
    }
    return new Structure(
        Map.of(LOC, 3), Map.of(ONE, 0, TWO, 1, C, random.nextInt(3)), Map.of(EDGE, edges));
  }

  private static Term formula(Random random, int depth) {
    Supplier<Term> part = () -> formula(random, depth - 1);
    Supplier<Term> element = () -> List.of(A, B, C, ONE, TWO).get(random.nextInt(5));
    return switch (random.nextInt(depth == 0 ? 3 : 10)) {
      case 0 -> new Term.Truth(random.nextBoolean());
      case 1 -> new Term.Equal(element.get(), element.get());
      case 2 -> Terms.apply(EDGE, element.get(), element.get());
      case 3 -> new Term.Not(part.get());
      case 4 -> new Term.And(List.of(part.get(), part.get()));
      case 5 -> new Term.Or(List.of(part.get(), part.get()));
      case 6 -> new Term.Implies(part.get(), part.get());
      case 7 -> new Term.Equal(part.get(), part.get());
      case 8 -> new Term.Ite(part.get(), part.get(), part.get());
      default -> new Term.Forall(List.of(random.nextBoolean() ? A : B), part.get());
    };
  }
}
