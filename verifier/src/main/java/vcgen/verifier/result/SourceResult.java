package vcgen.verifier.result;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import vcgen.frontend.source.Source;

/**
 * The verdict on one file: that of its worst structure.
 *
 * @param fileIssues those that belong to no structure, such as a syntax error
 */
public record SourceResult(
    Source source,
    Conclusion conclusion,
    List<StructureResult> structures,
    List<Issue> fileIssues) {
  public SourceResult {
    structures = List.copyOf(structures);
    fileIssues = List.copyOf(fileIssues);
  }

  /** The issues of the file and of all its structures, in source order. */
  public List<Issue> issues() {
    return Stream.concat(
            fileIssues.stream(),
            structures.stream().flatMap(structure -> structure.issues().stream()))
        .sorted(Comparator.comparing(Issue::place))
        .toList();
  }
}
