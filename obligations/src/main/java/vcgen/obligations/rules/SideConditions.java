package vcgen.obligations.rules;

import java.util.ArrayList;
import java.util.List;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.Role;
import vcgen.invariants.theory.Rule;
import vcgen.invariants.theory.Transition;
import vcgen.obligations.Kind;
import vcgen.obligations.Triple;

/** The conditions of the Views framework that concern no thread's own steps. */
public final class SideConditions {
  private SideConditions() {}

  /**
   * Every initial state is well formed, and each step of the environment is safe, keeps WellFormed
   * and lies in R. Initial states are built leaf by leaf, so this is an induction on the tree.
   *
   * @param declarations what the program declares; each of these steps must keep it true
   */
  public static List<Triple> forProgram(Logic logic, List<Fact> declarations) {
    List<Triple> triples = new ArrayList<>();
    for (String name : blocks(logic)) {
      triples.add(triple(logic, logic.rule(name), declarations));
    }
    return triples;
  }

  static List<String> blocks(Logic logic) {
    List<String> names = new ArrayList<>();
    for (Role role : List.of(Role.INITIAL, Role.SETUP, Role.ENVIRONMENT)) {
      names.addAll(logic.blocks(role));
    }
    return names;
  }

  static Triple triple(Logic logic, Rule rule, List<Fact> declarations) {
    Transition step = rule.transition();
    List<Fact> background =
        new ArrayList<>(rule.role() == Role.INITIAL ? List.of() : logic.wellFormed(logic.state()));
    background.addAll(declarations);
    List<Fact> kept = new ArrayList<>();
    for (Fact fact : declarations) {
      kept.add(new Fact(fact.name(), fact.words(), step.after().read(fact.formula())));
    }
    // No thread chooses to take such a step, so its guards are what makes it safe.
    return new TripleBuilder(logic, rule.name(), background, step.guards())
        .goals(Kind.SAFETY, step.safety())
        .goals(Kind.POST, kept)
        .goals(Kind.INVARIANT, logic.wellFormed(step.after()))
        .guarantee(
            rule.role() == Role.ENVIRONMENT
                ? logic.rely(Names.PEER, logic.state(), step.after())
                : List.of(),
            Terms.TRUE)
        .build(rule.words(), step.after());
  }
}
