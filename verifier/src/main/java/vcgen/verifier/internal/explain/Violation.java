package vcgen.verifier.internal.explain;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import vcgen.encoding.Cores;
import vcgen.encoding.Limits;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.Names;
import vcgen.verifier.evidence.Clash;
import vcgen.verifier.evidence.Clash.Basis;

/** Finds the few facts that force a goal to fail in a counterexample. */
record Violation(Problem problem, Goal goal, Limits limits) {
  /** A state may break a goal in several places. Past this size, another place is tried. */
  private static final int HANDFUL = 6;

  Optional<Clash> in(Diagram diagram) {
    return diagram
        .excerpt(goal.fact().formula())
        .flatMap(part -> ofState(part, false))
        .filter(core -> size(core) <= HANDFUL)
        .or(() -> ofState(diagram, false))
        .map(
            core ->
                size(core) <= HANDFUL
                    ? core
                    : ofState(diagram, true).filter(other -> size(other) < size(core)).orElse(core))
        .map(core -> withEnvironment(core).filter(other -> size(other) <= size(core)).orElse(core));
  }

  private Optional<Clash> ofState(Diagram diagram, boolean backwards) {
    return against(
        new Candidates()
            .add(Basis.STATE, diagram.about(goal.fact().formula(), problem.domains(), backwards)));
  }

  /**
   * The environment's facts about the same nodes are better than the state's, as they have a line.
   */
  private Optional<Clash> withEnvironment(Clash core) {
    Set<Term> named = new HashSet<>(List.of(Names.NULL, Names.ROOT, Names.ME));
    core.members().forEach(member -> named.addAll(Terms.constants(member.fact().formula())));
    Predicate<Fact> near = fact -> named.containsAll(Terms.constants(fact.formula()));
    return against(
        new Candidates()
            .add(
                Basis.STATE,
                core.members().stream()
                    .filter(member -> member.origin() == Basis.STATE)
                    .map(Clash.Cited::fact)
                    .toList())
            .add(Basis.ENVIRONMENT, problem.facts().stream().filter(near).toList())
            .add(
                Basis.STEP,
                goal.guarded() ? problem.guards().stream().filter(near).toList() : List.of()));
  }

  private Optional<Clash> against(Candidates candidates) {
    candidates.add(Basis.OBLIGATION, List.of(goal.fact()));
    return Cores.preferringLast(problem.domains(), candidates.facts(), limits)
        .map(core -> candidates.describe("given these facts, the step breaks the goal", core));
  }

  private static int size(Clash core) {
    return core.members().size();
  }
}
