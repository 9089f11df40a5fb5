package vcgen.obligations.rules;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;
import vcgen.obligations.Kind;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;

/**
 * One thing that holds of every program if its triple is proved.
 *
 * @param words what it says, for a user
 */
public record Claim(Group group, String words, Triple triple) {
  /** The parts of the soundness argument. */
  public enum Group {
    RULE,
    SIDE_CONDITION;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public String name() {
    return triple.problem().name();
  }

  /** Its hypotheses alone, which must be satisfiable for the proof to mean anything. */
  public Problem hypotheses() {
    Problem problem = triple.problem();
    List<Fact> facts = new ArrayList<>(problem.facts());
    facts.addAll(problem.guards());
    return new Problem(
        problem.name(),
        problem.domains(),
        problem.background(),
        List.copyOf(facts),
        List.of(),
        List.of(),
        List.of());
  }

  /** The same hypotheses with fewer goals. */
  public Claim proving(Predicate<Obligation> kept) {
    List<Obligation> obligations = triple.obligations().stream().filter(kept).toList();
    Problem old = triple.problem();
    Problem problem =
        new Problem(
            old.name(),
            old.domains(),
            old.background(),
            old.facts(),
            old.guards(),
            old.lemmas(),
            obligations.stream().map(Obligation::goal).toList());
    return new Claim(
        group,
        words,
        new Triple(
            triple.caption(),
            problem,
            obligations.stream().map(Obligation::kind).toList(),
            triple.after()));
  }

  /** The invariants that it assumes. Each is one fact, however many states it is assumed of. */
  public List<Fact> invariants() {
    Map<String, Fact> byName = new LinkedHashMap<>();
    for (Fact fact : triple.problem().background()) {
      byName.merge(
          fact.name().replace("'", ""),
          fact,
          (a, b) -> new Fact(a.name(), a.words(), Terms.and(a.formula(), b.formula())));
    }
    return List.copyOf(byName.values());
  }

  /**
   * The premises hold, and yet some goal fails. An invariant counts as failing only if it held
   * before, so this contradicts just those invariants that do more than carry themselves over.
   */
  public Fact violation() {
    Problem problem = triple.problem();
    Map<String, Term> before =
        problem.background().stream().collect(Collectors.toMap(Fact::name, Fact::formula));
    List<Term> goals = new ArrayList<>();
    for (Obligation obligation : triple.obligations()) {
      Goal goal = obligation.goal();
      Term held =
          obligation.kind() == Kind.INVARIANT
              ? before.getOrDefault(goal.fact().name(), Terms.TRUE)
              : Terms.TRUE;
      goals.add(
          Terms.implies(
              goal.guarded() ? all(problem.guards()) : Terms.TRUE,
              Terms.implies(held, goal.fact().formula())));
    }
    return new Fact(
        "violation",
        "the claim fails",
        Terms.and(all(problem.facts()), Terms.not(Terms.and(goals))));
  }

  private static Term all(List<Fact> facts) {
    return Terms.and(facts.stream().map(Fact::formula).toList());
  }
}
