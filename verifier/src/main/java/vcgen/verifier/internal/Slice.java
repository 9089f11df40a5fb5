package vcgen.verifier.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import vcgen.cfront.CStructure;
import vcgen.frontend.program.Program;
import vcgen.verifier.result.Caveat;
import vcgen.verifier.result.Issue;

/**
 * One structure as it was read, whatever the language.
 *
 * @param program absent if the structure could not be translated
 * @param issues what reading found wrong with it
 * @param conditional whether an assumption was inferred, rather than given
 * @param reasons what is not modelled; with any, the structure is never verified
 */
record Slice(
    String name,
    Optional<Program> program,
    boolean foreign,
    List<Issue> issues,
    List<Caveat> assumptions,
    boolean conditional,
    List<Caveat> reasons) {
  static Slice of(Program program) {
    return new Slice(
        program.rootName(), Optional.of(program), false, List.of(), List.of(), false, List.of());
  }

  static Slice of(CStructure structure) {
    return new Slice(
        structure.name(),
        Optional.ofNullable(structure.program()),
        structure.foreign(),
        structure.diagnostics().stream().map(Issue::of).toList(),
        structure.assumptions().stream()
            .map(one -> new Caveat(one.kind(), one.message(), one.span()))
            .toList(),
        structure.conditional(),
        structure.reasons().stream()
            .map(one -> new Caveat(one.kind(), one.message(), one.span()))
            .toList());
  }

  /** The same structure, with one more assumption. */
  Slice assuming(Caveat assumption) {
    return new Slice(
        name,
        program,
        foreign,
        issues,
        Stream.concat(assumptions.stream(), Stream.of(assumption)).toList(),
        conditional,
        reasons);
  }

  /** The same structure, with more that is not modelled. */
  Slice lacking(Caveat reason) {
    return new Slice(
        name,
        program,
        foreign,
        issues,
        assumptions,
        conditional,
        Stream.concat(reasons.stream(), Stream.of(reason)).distinct().toList());
  }
}
