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
  private static final int MANY = 500;
  private static final int FEW = 12;

  private Cores() {}

  /** Some minimal core, or nothing if the facts are not shown to clash. */
  public static Optional<UnsatCore> any(Domains domains, List<Fact> facts, Limits limits) {
    return shrink(domains, facts, limits, Z3Solver.Tuning.NONE, false);
  }

  /**
   * The minimal core that is left by dropping each fact in turn, if it can go. Later ones are so
   * preferred. A long core from among very many facts may be left short of minimal, and says so.
   */
  public static Optional<UnsatCore> preferringLast(
      Domains domains, List<Fact> facts, Limits limits) {
    // To show that a fact is needed, Z3 must find a model, which among so many is slow.
    Optional<UnsatCore> rough =
        facts.size() > MANY
            ? shrink(domains, facts, limits, Z3Solver.Tuning.NO_MODELS, true)
            : Optional.empty();
    if (rough.isPresent() && rough.get().members().size() > FEW) {
      return rough;
    }
    return shrink(
        domains, rough.map(UnsatCore::members).orElse(facts), limits, Z3Solver.Tuning.NONE, true);
  }

  private static Optional<UnsatCore> shrink(
      Domains domains, List<Fact> facts, Limits limits, Z3Solver.Tuning tuning, boolean inOrder) {
    try (Z3Solver solver = new Z3Solver(limits, tuning)) {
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
      int most = tuning == Z3Solver.Tuning.NO_MODELS ? FEW : Integer.MAX_VALUE;
      boolean minimal = inOrder ? dropInOrder(solver, kept, most) : dropAny(solver, kept);
      members.keySet().retainAll(kept);
      return Optional.of(new UnsatCore(List.copyOf(members.values()), minimal));
    }
  }

  /** Shrinks a set that the last check found unsatisfiable. Says whether it is now minimal. */
  private static boolean dropAny(Z3Solver solver, Set<Long> kept) {
    Set<Long> used = solver.core();
    boolean minimal = true;
    for (long member : List.copyOf(kept)) {
      kept.retainAll(used);
      if (kept.remove(member)) {
        Answer answer = check(solver, kept);
        if (answer.unsatisfiable()) {
          used = solver.core();
        } else {
          kept.add(member);
          minimal &= answer.satisfiable();
        }
      }
    }
    return minimal;
  }

  /**
   * The same, from the front. A state has thousands of facts and a core a handful, so each success
   * doubles how many are dropped at once, and each failure cuts that back.
   *
   * @param most once more members than this have had to stay, the rest are not tried
   */
  private static boolean dropInOrder(Z3Solver solver, Set<Long> kept, int most) {
    List<Long> members = List.copyOf(kept);
    Set<Long> used = solver.core();
    boolean minimal = true;
    int stride = 1;
    int next = 0;
    int needed = 0;
    while (next < members.size()) {
      if (needed > most) {
        kept.retainAll(used);
        return false;
      }
      if (!used.contains(members.get(next))) {
        kept.remove(members.get(next++));
        continue;
      }
      List<Long> doomed = members.subList(next, Math.min(next + stride, members.size()));
      doomed.forEach(kept::remove);
      Answer answer = check(solver, kept);
      if (answer.unsatisfiable()) {
        used = solver.core();
        next += doomed.size();
        stride *= 2;
      } else {
        kept.addAll(doomed);
        if (doomed.size() == 1) {
          minimal &= answer.satisfiable();
          needed++;
          next++;
        }
        stride = Math.max(1, doomed.size() / 8);
      }
    }
    return minimal;
  }

  private static Answer check(Z3Solver solver, Set<Long> assumed) {
    return solver.check(assumed.stream().mapToLong(Long::longValue).toArray());
  }
}
