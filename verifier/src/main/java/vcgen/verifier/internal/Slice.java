package vcgen.verifier.internal;

import java.util.List;
import java.util.Optional;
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
    List<Issue> issues,
    List<Caveat> assumptions,
    boolean conditional,
    List<Caveat> reasons) {
  static Slice of(Program program) {
    return new Slice(
        program.rootName(), Optional.of(program), List.of(), List.of(), false, List.of());
  }
}
