package vcgen.cli.pipeline;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import vcgen.cli.explain.Forms;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.StructureSummary;
import vcgen.cli.result.Tally;
import vcgen.verifier.result.SourceResult;
import vcgen.verifier.result.Workings;

/**
 * Turns the verifier's result into what the reports say. It keeps no proof, so a long run stays
 * small.
 */
final class FileResults {
  private FileResults() {}

  static FileResult of(SourceResult result, Settings settings, List<Attachment> attachments) {
    List<StructureSummary> structures =
        result.structures().stream().map(StructureSummary::of).toList();
    String theories =
        structures.stream()
            .map(StructureSummary::theory)
            .filter(Objects::nonNull)
            .distinct()
            .collect(Collectors.joining(", "));
    return new FileResult(
        result.source(),
        FileVerdict.of(result.conclusion()),
        theories.isEmpty() ? null : theories,
        theories.isEmpty() ? List.of() : settings.all(Setting.WITHOUT),
        structures.stream().map(StructureSummary::obligations).reduce(Tally.NONE, Tally::plus),
        structures.stream().flatMap(structure -> structure.functions().stream()).toList(),
        result.issues().stream().map(Forms::of).toList(),
        attachments,
        structures);
  }

  /** One part of the workings of every structure. */
  static <T> List<T> gather(SourceResult result, Function<Workings, List<T>> part) {
    return result.structures().stream()
        .flatMap(structure -> part.apply(structure.workings()).stream())
        .toList();
  }
}
