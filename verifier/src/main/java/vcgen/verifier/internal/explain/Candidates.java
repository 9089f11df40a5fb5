package vcgen.verifier.internal.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import vcgen.encoding.UnsatCore;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Problem;
import vcgen.verifier.evidence.Clash;
import vcgen.verifier.evidence.Clash.Basis;

/** The facts from which a core is chosen. */
final class Candidates {
  private final List<Fact> facts = new ArrayList<>();
  private final Map<Fact, Basis> origins = new IdentityHashMap<>();

  Candidates add(Basis origin, List<Fact> more) {
    facts.addAll(more);
    more.forEach(fact -> origins.put(fact, origin));
    return this;
  }

  /** The hypotheses that belong to the problem alone. */
  Candidates addOwn(Problem problem, boolean guarded) {
    return add(Basis.ENVIRONMENT, problem.facts())
        .add(Basis.STEP, guarded ? problem.guards() : List.of());
  }

  List<Fact> facts() {
    return facts;
  }

  Clash describe(String heading, UnsatCore core) {
    List<Clash.Cited> members =
        core.members().stream()
            .map(fact -> new Clash.Cited(Objects.requireNonNull(origins.get(fact)), fact))
            .sorted(Comparator.comparing(Clash.Cited::origin))
            .toList();
    return new Clash(heading, members, core.minimal());
  }
}
