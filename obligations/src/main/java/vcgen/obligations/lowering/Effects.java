package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.State;
import vcgen.invariants.theory.Transition;

/**
 * Runs chains of the theory's actions from the plain state. Triples repeat them, so each runs once.
 */
final class Effects {
  /** What a chain assumes, what it must show, and the state that it leads to. */
  record Effect(
      List<Fact> guards,
      List<Fact> safety,
      List<Fact> invariants,
      List<Fact> guarantees,
      View after) {}

  private final Logic logic;
  private final View before;
  private final Map<List<Command.Call>, Effect> effects = new HashMap<>();
  private final Map<List<Command.Call>, Effect> byChange = new HashMap<>();

  Effects(Logic logic, View before) {
    this.logic = logic;
    this.before = before;
  }

  Effect of(List<Command.Call> calls) {
    return effects.computeIfAbsent(calls, this::run);
  }

  private Effect run(List<Command.Call> calls) {
    List<Fact> guards = new ArrayList<>();
    List<Fact> safety = new ArrayList<>();
    List<Command.Call> changes = new ArrayList<>();
    State state = before.state();
    for (Command.Call call : calls) {
      Transition transition = logic.perform(call.action(), state, call.arguments());
      guards.addAll(transition.guards());
      transition.safety().forEach(fact -> safety.add(prefixed("safety.", fact, fact.formula())));
      if (transition.after() != state) {
        changes.add(call);
      }
      state = transition.after();
    }
    State after = state;
    Effect shared = byChange.computeIfAbsent(changes, unused -> reach(after));
    return new Effect(guards, safety, shared.invariants(), shared.guarantees(), shared.after());
  }

  private Effect reach(State after) {
    List<Fact> guarantees =
        logic.rely(Names.PEER, before.state(), after).stream()
            .map(
                fact ->
                    prefixed(
                        "guarantee.",
                        fact,
                        Terms.implies(Terms.notEqual(Names.PEER, Names.ME), fact.formula())))
            .toList();
    return new Effect(
        List.of(),
        List.of(),
        logic.wellFormed(after),
        guarantees,
        after == before.state() ? before : new View(logic, before.vocabulary, after));
  }

  private static Fact prefixed(String prefix, Fact fact, Term formula) {
    return new Fact(prefix + fact.name(), fact.words(), formula, fact.line());
  }
}
