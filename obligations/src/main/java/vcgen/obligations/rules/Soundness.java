package vcgen.obligations.rules;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.Role;
import vcgen.invariants.theory.Rule;
import vcgen.invariants.theory.State;
import vcgen.invariants.theory.Theory;
import vcgen.invariants.theory.Transition;
import vcgen.obligations.Kind;
import vcgen.obligations.Triple;

/**
 * The soundness argument of the paper's Appendix A, as triples. No sort is closed, so each holds
 * for any set of structs and fields.
 */
public final class Soundness {
  private static final String LASTS = "lasts.";

  private final Logic logic;
  private final State state;
  private final List<Fact> wellFormed;

  private Soundness(Logic logic) {
    this.logic = logic;
    this.state = logic.state();
    this.wellFormed = logic.wellFormed(state);
  }

  /** Every rule, then every side condition. */
  public static List<Claim> of(Theory theory) {
    return new Soundness(theory.over(Domains.OPEN))
        .claims().values().stream()
            .map(Supplier::get)
            .filter(claim -> !claim.name().startsWith(LASTS) || !claim.triple().kinds().isEmpty())
            .toList();
  }

  /** One of them. */
  public static Optional<Claim> named(Theory theory, String name) {
    return Optional.ofNullable(new Soundness(theory.over(Domains.OPEN)).claims().get(name))
        .map(Supplier::get);
  }

  /** The claim that an invariant holds in every state, and so says nothing. */
  public static Optional<Claim> validity(Theory theory, String invariant) {
    Logic logic = theory.over(Domains.OPEN);
    List<Fact> parts =
        logic.wellFormed(logic.state()).stream().filter(fact -> fact.isPartOf(invariant)).toList();
    Triple triple =
        new TripleBuilder(logic, invariant, List.of(), List.of())
            .goals(Kind.INVARIANT, parts)
            .build(invariant + " holds in every state", logic.state());
    return parts.isEmpty() ? Optional.empty() : Optional.of(condition(triple));
  }

  /** By name. Each is built on demand, since the audit wants one claim of each of many theories. */
  private Map<String, Supplier<Claim>> claims() {
    Map<String, Supplier<Claim>> claims = new LinkedHashMap<>();
    for (String name : logic.blocks(Role.RULE)) {
      claims.put(name, () -> claim(Claim.Group.RULE, logic.rule(name)));
    }
    for (String name : SideConditions.blocks(logic)) {
      claims.put(name, () -> condition(SideConditions.triple(logic, logic.rule(name), List.of())));
    }
    claims.put("R.reflexive", () -> condition(reflexive()));
    claims.put("R.transitive", () -> condition(transitive()));
    List<Fact> before = logic.facts(state);
    List<Fact> after = logic.facts(logic.next());
    for (int i = 0; i < before.size(); i++) {
      int kind = i;
      claims.put(
          "stable." + before.get(kind).name(),
          () -> condition(stable(before.get(kind), after.get(kind))));
    }
    for (String name : logic.blocks(Role.RULE)) {
      claims.put(LASTS + name, () -> condition(lasts(logic.rule(name))));
    }
    for (String name : logic.blocks(Role.THEOREM)) {
      claims.put(name, () -> claim(Claim.Group.SIDE_CONDITION, logic.rule(name)));
    }
    return claims;
  }

  private Claim claim(Claim.Group group, Rule rule) {
    return new Claim(group, rule.words(), triple(rule));
  }

  private static Claim condition(Triple triple) {
    return new Claim(Claim.Group.SIDE_CONDITION, triple.caption().action(), triple);
  }

  private Triple triple(Rule rule) {
    Transition step = rule.transition();
    Kind shown = rule.ghost() ? Kind.VIEW_SHIFT : Kind.POST;
    TripleBuilder triple =
        new TripleBuilder(logic, rule.name(), wellFormed, rule.premises())
            .guards(step.guards())
            .goals(Kind.SAFETY, step.safety())
            .goals(shown, rule.conclusions())
            .goals(shown, rule.frames());
    if (step.after() != state) {
      triple
          .goals(Kind.INVARIANT, logic.wellFormed(step.after()))
          .guarantee(
              logic.rely(Names.PEER, state, step.after()), Terms.notEqual(Names.PEER, Names.ME));
    }
    return triple.build(
        words(rule.premises()),
        rule.action().isEmpty() ? rule.words() : rule.action(),
        words(rule.conclusions()),
        shownAfter(rule));
  }

  /** The state that a picture puts beside the first: for a theorem about two states, the second. */
  private State shownAfter(Rule rule) {
    boolean primed =
        rule.premises().stream()
            .flatMap(premise -> Terms.symbols(premise.formula()).stream())
            .anyMatch(symbol -> symbol.name().endsWith("'"));
    return primed && rule.transition().after() == state ? logic.next() : rule.transition().after();
  }

  private Triple reflexive() {
    return new TripleBuilder(logic, "R.reflexive", wellFormed, List.of())
        .goals(Kind.GUARANTEE, logic.rely(Names.ME, state, state))
        .build("R allows a step that changes nothing", state);
  }

  private Triple transitive() {
    State last = logic.afterNext();
    List<Fact> steps =
        renamed(logic.rely(Names.ME, state, logic.next()), "first.", "in the first step, ");
    steps.addAll(
        renamed(logic.rely(Names.ME, logic.next(), last), "second.", "in the second step, "));
    return new TripleBuilder(logic, "R.transitive", wellFormedIn(logic.next(), last), steps)
        .goals(Kind.GUARANTEE, logic.rely(Names.ME, state, last))
        .build("two steps of R make a step of R", last);
  }

  /** WellFormed in the plain state and in later ones, whose invariants get primed names. */
  private List<Fact> wellFormedIn(State... later) {
    List<Fact> facts = new ArrayList<>(wellFormed);
    for (int i = 0; i < later.length; i++) {
      for (Fact fact : logic.wellFormed(later[i])) {
        facts.add(
            new Fact(
                fact.name() + "'".repeat(i + 1), "afterwards, " + fact.words(), fact.formula()));
      }
    }
    return facts;
  }

  private Triple stable(Fact before, Fact after) {
    List<Fact> facts = renamed(List.of(before), "before.", "");
    facts.addAll(renamed(logic.rely(Names.ME, state, logic.next()), "R.", ""));
    return new TripleBuilder(logic, "stable." + before.name(), wellFormedIn(logic.next()), facts)
        .goals(Kind.STABILITY, List.of(after))
        .build(
            before.words(),
            "no other thread can undo this: " + before.words(),
            after.words(),
            logic.next());
  }

  /** What a rule gives goes into the next environment, so it must be stable too. */
  private Triple lasts(Rule rule) {
    Transition step = rule.transition();
    return new TripleBuilder(
            logic, LASTS + rule.name(), wellFormedIn(logic.next()), rule.premises())
        .guards(step.guards())
        .guards(renamed(logic.rely(Names.ME, step.after(), logic.next()), "R.", ""))
        .goals(Kind.STABILITY, rule.lasting())
        .build(
            words(rule.premises()),
            "no other thread can undo what " + rule.name() + " gives",
            words(rule.lasting()),
            logic.next());
  }

  private static List<Fact> renamed(List<Fact> facts, String prefix, String when) {
    List<Fact> result = new ArrayList<>();
    for (Fact fact : facts) {
      result.add(new Fact(prefix + fact.name(), when + fact.words(), fact.formula()));
    }
    return result;
  }

  private static String words(List<Fact> facts) {
    return facts.stream().map(Fact::words).collect(Collectors.joining("; "));
  }
}
