package vcgen.encoding;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Printer;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;

/** A small vocabulary for the tests of this module. */
final class Samples {
  static final Limits LIMITS = new Limits(2, 10_000_000, Duration.ofSeconds(60), 0);
  static final Sort THING = new Sort("Thing");
  static final Term.Bound X = new Term.Bound("x", THING);
  static final Term A = new Term.Constant("a", THING);
  static final Term B = new Term.Constant("b", THING);
  static final Term C = new Term.Constant("c", THING);

  private Samples() {}

  static Term is(String predicate, Term thing) {
    return Terms.apply(new Symbol(predicate, List.of(thing.sort()), Sort.BOOL), thing);
  }

  static Term literal(String name) {
    return new Term.Literal(name, THING);
  }

  static Domains closed(String... names) {
    return new Domains(
        Map.of(THING, Stream.of(names).map(name -> new Term.Literal(name, THING)).toList()));
  }

  static Term all(String premise, String conclusion) {
    return Terms.forall(X, Terms.implies(is(premise, X), is(conclusion, X)));
  }

  static List<Fact> facts(Term... formulas) {
    return Stream.of(formulas)
        .map(formula -> new Fact(Printer.print(formula), "", formula))
        .toList();
  }

  static Goal goal(Term formula) {
    return new Goal(new Fact("goal", "", formula), true, null);
  }

  static Goal hinted(Term formula, Term... hint) {
    return new Goal(new Fact("goal", "", formula), true, List.of(hint));
  }

  static Problem problem(List<Fact> background, List<Fact> facts, Goal... goals) {
    return new Problem(
        "problem", Domains.OPEN, background, facts, List.of(), List.of(), List.of(goals));
  }

  static Problem over(Domains domains, Goal... goals) {
    return new Problem(
        "problem", domains, List.of(), List.of(), List.of(), List.of(), List.of(goals));
  }

  /**
   * That two of so many pigeons share a hole, there being one hole fewer. It is hard for any
   * solver.
   */
  static Problem pigeons(int count) {
    List<Term> placed = new ArrayList<>();
    List<Term> shared = new ArrayList<>();
    for (int pigeon = 0; pigeon < count; pigeon++) {
      List<Term> holes = new ArrayList<>();
      for (int hole = 1; hole < count; hole++) {
        holes.add(sits(pigeon, hole));
        for (int other = 0; other < pigeon; other++) {
          shared.add(Terms.and(sits(pigeon, hole), sits(other, hole)));
        }
      }
      placed.add(Terms.or(holes));
    }
    return problem(List.of(), facts(Terms.and(placed)), goal(Terms.or(shared)));
  }

  private static Term sits(int pigeon, int hole) {
    return new Term.Constant(pigeon + " in " + hole, Sort.BOOL);
  }
}
