package vcgen.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.encoding.Samples.A;
import static vcgen.encoding.Samples.B;
import static vcgen.encoding.Samples.C;
import static vcgen.encoding.Samples.LIMITS;
import static vcgen.encoding.Samples.THING;
import static vcgen.encoding.Samples.X;
import static vcgen.encoding.Samples.closed;
import static vcgen.encoding.Samples.is;
import static vcgen.encoding.Samples.literal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;

class ModelsTest {
  private static final Term.Bound Y = new Term.Bound("y", THING);

  private static Term edge(Term from, Term to) {
    return Terms.apply(new Symbol("edge", List.of(THING, THING), Sort.BOOL), from, to);
  }

  private static Optional<Structure> smallest(
      Domains domains, List<Term> wishes, Term... formulas) {
    return Models.smallest(
        new ModelSearch(
            domains,
            List.of(formulas),
            List.of(C),
            List.of(THING),
            (sort, all) -> List.of(),
            wishes),
        LIMITS);
  }

  private static Optional<Structure> withASuccessorEach(Term formula) {
    return Models.smallest(
        new ModelSearch(
            Domains.OPEN,
            List.of(formula),
            List.of(),
            List.of(THING),
            (sort, all) ->
                List.of(Terms.forall(X, Terms.or(all.stream().map(to -> edge(X, to)).toList()))),
            List.of()),
        LIMITS);
  }

  @Test
  void aModelIsAsSmallAsItsFormulasAllow() {
    Term formula = Terms.and(is("p", A), Terms.not(is("p", B)));
    Structure model = smallest(Domains.OPEN, List.of(), formula).orElseThrow();
    assertThat(model.size(THING)).isEqualTo(2);
    assertThat(model.holds(formula)).isTrue();
    assertThat(model.evaluate(C)).isBetween(0, 1);
  }

  @Test
  void aLongChainNeedsAnElementForEachLinkAndNoMore() {
    List<Term> chain =
        IntStream.range(0, 14).<Term>mapToObj(i -> new Term.Constant("c" + i, THING)).toList();
    Term.Bound z = new Term.Bound("z", THING);
    Term formula =
        Terms.and(
            Terms.forall(X, Terms.not(edge(X, X))),
            Terms.forall(
                List.of(X, Y, z), Terms.implies(Terms.and(edge(X, Y), edge(Y, z)), edge(X, z))),
            Terms.and(
                IntStream.range(1, 14)
                    .mapToObj(i -> edge(chain.get(i - 1), chain.get(i)))
                    .toList()),
            edge(A, B));
    Structure model = smallest(Domains.OPEN, List.of(), formula).orElseThrow();
    assertThat(model.size(THING)).isEqualTo(14);
    assertThat(model.holds(formula)).isTrue();
  }

  @Test
  void aClosedSortKeepsAllItsElements() {
    Structure model =
        smallest(closed("0", "1", "2"), List.of(), Terms.equal(A, literal("2"))).orElseThrow();
    assertThat(model.size(THING)).isEqualTo(3);
    assertThat(model.evaluate(A)).isEqualTo(2);
  }

  @Test
  void theCallersFormulasHoldAtEachSize() {
    Term oneWay = Terms.forall(List.of(X, Y), Terms.not(Terms.and(edge(X, Y), edge(Y, X))));
    assertThat(withASuccessorEach(oneWay).orElseThrow().size(THING)).isEqualTo(3);
    assertThat(withASuccessorEach(Terms.forall(List.of(X, Y), Terms.not(edge(X, Y))))).isEmpty();
  }

  @Test
  void aWishIsGrantedOnlyIfItFits() {
    List<Term> wishes = List.of(is("q", A), Terms.not(is("p", A)), Terms.notEqual(A, B));
    Structure model = smallest(Domains.OPEN, wishes, is("p", A)).orElseThrow();
    assertThat(wishes).map(model::holds).containsExactly(true, false, false);
  }

  @Test
  void aContradictionHasNoModel() {
    assertThat(smallest(Domains.OPEN, List.of(), is("p", A), Terms.not(is("p", A)))).isEmpty();
  }
}
