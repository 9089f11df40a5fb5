package vcgen.cli.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.verifier.result.Caveat;
import vcgen.verifier.result.StructureResult;

/**
 * How one structure of a file fared.
 *
 * @param foreign whether the file only reads it
 * @param theory its name, if the run came far enough to choose one
 */
public record StructureSummary(
    String name,
    FileVerdict verdict,
    boolean foreign,
    @Nullable String theory,
    Tally obligations,
    List<FunctionSummary> functions,
    List<Caveat> assumptions,
    List<Caveat> reasons) {
  public static StructureSummary of(StructureResult structure) {
    return new StructureSummary(
        structure.name(),
        FileVerdict.of(structure.conclusion()),
        structure.foreign(),
        structure.workings().theory().orElse(null),
        Tally.of(structure.workings().score()),
        structure.functions().stream()
            .map(
                f ->
                    new FunctionSummary(
                        f.name(), FileVerdict.of(f.conclusion()), f.triples(), Tally.of(f.score())))
            .toList(),
        structure.assumptions(),
        structure.reasons());
  }
}
