package vcgen.verifier.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import vcgen.explorer.Exploration;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.program.Policy;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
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
  /** A trap has no field for its kind, so its message may end with it. */
  private static final Pattern WITH_KIND = Pattern.compile("(?s)(.*) \\(([a-z][a-z-]*)\\)");

  Slice slice;

  /** What reading, typing or exploring found. An error here rejects the structure. */
  final List<Issue> issues = new ArrayList<>();

  Optional<String> theory = Optional.empty();
  Policy policy = Policy.NONE;
  List<Derivation> derivations = List.of();
  List<Triple> triples = List.of();
  List<Decided> steps = List.of();
  List<FunctionResult> functions = List.of();
  Optional<Exploration> exploration = Optional.empty();

  Draft(Slice slice) {
    this.slice = slice;
    slice.issues().forEach(this::add);
  }

  /** Code that is not modelled and may be reached is no fault of the program, but a reason. */
  void add(Issue issue) {
    if (issue.isError() && issue.code().equals(Code.UNSUPPORTED.label())) {
      Matcher kind = WITH_KIND.matcher(issue.message());
      slice =
          slice.lacking(
              kind.matches()
                  ? new Caveat(kind.group(2), kind.group(1), issue.span())
                  : new Caveat("construct", issue.message(), issue.span()));
    } else {
      issues.add(issue);
    }
  }

  boolean mayBeProved() {
    return slice.reasons().isEmpty() && issues.stream().noneMatch(Issue::isError);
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
        slice.foreign(),
        Stream.concat(reported.stream(), warnings()).toList(),
        slice.assumptions(),
        Stream.concat(slice.reasons().stream(), limits).toList(),
        functions,
        new Workings(slice.program(), theory, policy, derivations, triples, steps, exploration));
  }

  /** Each reason is also shown at its place, unless the structure is somebody else's. */
  private Stream<Issue> warnings() {
    return slice.foreign()
        ? Stream.empty()
        : slice.reasons().stream()
            .map(
                reason ->
                    new Issue(
                        Diagnostic.Severity.WARNING,
                        Code.UNSUPPORTED.label(),
                        reason.span(),
                        reason.message() + " (" + reason.kind() + ")",
                        List.of(),
                        null,
                        null,
                        null,
                        List.of()));
  }
}
