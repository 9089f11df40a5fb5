package vcgen.verifier.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import vcgen.explorer.Exploration;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.program.Policy;
import vcgen.obligations.Triple;
import vcgen.verifier.result.Caveat;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.Decided;
import vcgen.verifier.result.FunctionResult;
import vcgen.verifier.result.Issue;
import vcgen.verifier.result.StructureResult;
import vcgen.verifier.result.Workings;

/** A structure's result while the phases fill it in. */
final class Draft {
  final Slice slice;

  /** What reading, typing or exploring found. An error here rejects the structure. */
  final List<Issue> issues;

  Optional<String> theory = Optional.empty();
  Policy policy = Policy.NONE;
  List<Derivation> derivations = List.of();
  List<Triple> triples = List.of();
  List<Decided> steps = List.of();
  List<FunctionResult> functions = List.of();
  Optional<Exploration> exploration = Optional.empty();

  Draft(Slice slice) {
    this.slice = slice;
    this.issues = new ArrayList<>(slice.issues());
  }

  StructureResult finish(Conclusion lastPhase) {
    return finish(lastPhase, issues);
  }

  /**
   * The result.
   *
   * @param lastPhase what the last phase concluded, were there no issue and no caveat
   * @param reported the issues, with what the solver adds to them
   */
  StructureResult finish(Conclusion lastPhase, List<Issue> reported) {
    Stream<Caveat> limits =
        reported.stream()
            .filter(issue -> issue.code().equals(Issue.UNDECIDED))
            .map(issue -> new Caveat("solver-limit", issue.message(), issue.span()));
    return new StructureResult(
        slice.name(),
        Conclusions.ofStructure(slice, issues, lastPhase),
        reported,
        slice.assumptions(),
        Stream.concat(slice.reasons().stream(), limits).toList(),
        functions,
        new Workings(slice.program(), theory, policy, derivations, triples, steps, exploration));
  }
}
