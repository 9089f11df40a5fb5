package vcgen.cli.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import vcgen.cli.explain.Core.Origin;
import vcgen.encoding.UnsatCore;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Problem;

/** The facts from which a core is chosen. */
final class Candidates {
  private final List<Fact> facts = new ArrayList<>();
  private final Map<Fact, Origin> origins = new IdentityHashMap<>();

  Candidates add(Origin origin, List<Fact> more) {
    facts.addAll(more);
    more.forEach(fact -> origins.put(fact, origin));
    return this;
  }

  /** The hypotheses that belong to the problem alone. */
  Candidates addOwn(Problem problem, boolean guarded) {
    return add(Origin.ENVIRONMENT, problem.facts())
        .add(Origin.STEP, guarded ? problem.guards() : List.of());
  }

  List<Fact> facts() {
    return facts;
  }

  Core describe(String heading, UnsatCore core) {
    List<Core.Member> members =
        core.members().stream()
            .map(fact -> new Core.Member(Objects.requireNonNull(origins.get(fact)), fact))
            .sorted(Comparator.comparing(Core.Member::origin))
            .toList();
    return new Core(heading, members, core.minimal());
  }
}
