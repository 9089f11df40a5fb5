package vcgen.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.encoding.Samples.A;
import static vcgen.encoding.Samples.B;
import static vcgen.encoding.Samples.LIMITS;
import static vcgen.encoding.Samples.THING;
import static vcgen.encoding.Samples.closed;
import static vcgen.encoding.Samples.is;
import static vcgen.encoding.Samples.literal;
import static vcgen.encoding.Samples.over;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;

/**
 * Z3 and the evaluator share no code, so their agreement on random formulas checks the translation.
 */
class EncoderTest {
  private static final Symbol P = new Symbol("p", List.of(THING), Sort.BOOL);
  private final Random random = new Random(7);

  @Test
  void z3ProvesExactlyTheFormulasThatHoldInEveryState() {
    List<Term> formulas =
        Stream.generate(() -> formula(4, List.of(A, B, literal("0"), literal("1"))))
            .limit(400)
            .toList();
    List<Verdict> expected =
        formulas.stream()
            .map(formula -> isValid(formula) ? Verdict.PROVED : Verdict.REFUTED)
            .toList();
    try (Prover prover = new Prover(LIMITS)) {
      Problem problem =
          over(closed("0", "1"), formulas.stream().map(Samples::goal).toArray(Goal[]::new));
      assertThat(prover.prove(List.of(problem), settled -> {}).get(0))
          .extracting(Outcome::verdict)
          .isEqualTo(expected)
          .contains(Verdict.PROVED, Verdict.REFUTED);
    }
  }

  private static boolean isValid(Term formula) {
    return IntStream.range(0, 16)
        .mapToObj(
            bits ->
                new Structure(
                    Map.of(THING, 2),
                    Map.of(literal("0"), 0, literal("1"), 1, A, bits & 1, B, bits >> 1 & 1),
                    Map.of(P, Map.of(List.of(0), bits >> 2 & 1, List.of(1), bits >> 3))))
        .allMatch(state -> state.holds(formula));
  }

  private Term formula(int depth, List<Term> things) {
    Supplier<Term> smaller = () -> formula(depth - 1, things);
    return switch (random.nextInt(depth == 0 ? 2 : 10)) {
      case 0 -> is("p", pick(things));
      case 1 -> new Term.Equal(pick(things), pick(things));
      case 2 -> new Term.Not(smaller.get());
      case 3 -> new Term.And(Stream.generate(smaller).limit(random.nextInt(3)).toList());
      case 4 -> new Term.Or(Stream.generate(smaller).limit(random.nextInt(4)).toList());
      case 5 -> new Term.Implies(smaller.get(), smaller.get());
      case 6 -> new Term.Equal(smaller.get(), smaller.get());
      case 7 -> is("p", new Term.Ite(smaller.get(), pick(things), pick(things)));
      default -> {
        // Two names only, so that quantifiers shadow each other.
        Term.Bound variable = new Term.Bound(random.nextBoolean() ? "x" : "y", THING);
        yield new Term.Forall(
            List.of(variable),
            formula(
                depth - 1, Stream.concat(things.stream(), Stream.of(variable, variable)).toList()));
      }
    };
  }

  private Term pick(List<Term> things) {
    return things.get(random.nextInt(things.size()));
  }
}
