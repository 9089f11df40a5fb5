package vcgen.obligations.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.State;
import vcgen.obligations.Kind;
import vcgen.obligations.Triple;

/** Collects the goals of one triple of the theory. */
final class TripleBuilder {
  private final Logic logic;
  private final String name;
  private final List<Fact> background;
  private final List<Fact> facts;
  private final List<Fact> guards = new ArrayList<>();
  private final List<Goal> goals = new ArrayList<>();
  private final List<Kind> kinds = new ArrayList<>();

  TripleBuilder(Logic logic, String name, List<Fact> background, List<Fact> facts) {
    this.logic = logic;
    this.name = name;
    this.background = List.copyOf(background);
    this.facts = List.copyOf(facts);
  }

  /** Hypotheses for every goal but those of safety. */
  TripleBuilder guards(List<Fact> more) {
    guards.addAll(more);
    return this;
  }

  TripleBuilder goals(Kind kind, List<Fact> more) {
    for (Fact fact : more) {
      goals.add(new Goal(fact, kind != Kind.SAFETY, null));
      kinds.add(kind);
    }
    return this;
  }

  /** The clauses of R for the thread {@code peer}, whenever it meets the condition. */
  TripleBuilder guarantee(List<Fact> rely, Term condition) {
    List<Fact> clauses = new ArrayList<>();
    for (Fact clause : rely) {
      clauses.add(
          new Fact(
              "R." + clause.name(), clause.words(), Terms.implies(condition, clause.formula())));
    }
    return goals(Kind.GUARANTEE, clauses);
  }

  Triple build(String action, State after) {
    return build("", action, "", after);
  }

  Triple build(String pre, String action, String post, State after) {
    Problem problem =
        new Problem(
            name,
            logic.domains(),
            background,
            facts,
            List.copyOf(guards),
            List.of(),
            List.copyOf(goals));
    return new Triple(
        new Triple.Caption("", name, null, pre, action, post, Map.of(), null),
        problem,
        List.copyOf(kinds),
        after);
  }
}
