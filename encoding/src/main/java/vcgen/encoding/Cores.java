package vcgen.encoding;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.query.Fact;

/**
 * Finds unsatisfiable cores that are minimal by deletion. Each search has a context of its own, on
 * the calling thread, so its result depends on its arguments alone.
 */
public final class Cores {
  private Cores() {}

  /** Some minimal core, or nothing if the facts are not shown to clash. */
  public static Optional<UnsatCore> any(Domains domains, List<Fact> facts, Limits limits) {
    return shrink(domains, facts, limits, false);
  }

  /**
   * The minimal core that is left by dropping each fact in turn, if it can go. Later ones are so
   * preferred.
   */
  public static Optional<UnsatCore> preferringLast(
      Domains domains, List<Fact> facts, Limits limits) {
    return shrink(domains, facts, limits, true);
  }

  private static Optional<UnsatCore> shrink(
      Domains domains, List<Fact> facts, Limits limits, boolean inOrder) {
    try (Z3Solver solver = new Z3Solver(limits)) {
      Encoder encoder = new Encoder(new Naming(Naming.Style.NUMBERED, domains));
      Map<Long, Fact> members = new LinkedHashMap<>();
      List<String> indicators = new ArrayList<>();
      for (Fact fact : facts) {
        String indicator = "member." + members.size();
        indicators.add("(declare-fun " + indicator + " () Bool)");
        encoder.assumeIf(indicator, fact.formula());
        members.put(solver.indicator(indicator), fact);
      }
      solver.add(new Script(indicators, ""));
      solver.add(encoder.script());
      Set<Long> kept = new LinkedHashSet<>(members.keySet());
      if (!check(solver, kept).unsatisfiable()) {
        return Optional.empty();
      }
      Set<Long> used = solver.core();
      boolean minimal = true;
      for (long member : members.keySet()) {
        if (!inOrder) {
          kept.retainAll(used);
        }
        kept.remove(member);
        if (used.contains(member)) {
          Answer answer = check(solver, kept);
          if (answer.unsatisfiable()) {
            used = solver.core();
          } else {
            kept.add(member);
            minimal &= answer.satisfiable();
          }
        }
      }
      members.keySet().retainAll(kept);
      return Optional.of(new UnsatCore(List.copyOf(members.values()), minimal));
    }
  }

  private static Answer check(Z3Solver solver, Set<Long> assumed) {
    return solver.check(assumed.stream().mapToLong(Long::longValue).toArray());
  }
}
