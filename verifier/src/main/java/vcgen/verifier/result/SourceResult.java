package vcgen.verifier.result;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import vcgen.cfront.CTranslation;
import vcgen.frontend.source.Source;

/**
 * The verdict on one file: that of its worst structure.
 *
 * @param fileIssues those that belong to no structure, such as a syntax error
 * @param contracts the clauses of each C function that has any
 * @param parts where each file lies in {@code source}; there are several only if they were judged
 *     together
 */
public record SourceResult(
    Source source,
    Conclusion conclusion,
    List<StructureResult> structures,
    List<Issue> fileIssues,
    List<CTranslation.Contract> contracts,
    List<CTranslation.Part> parts) {
  public SourceResult {
    structures = List.copyOf(structures);
    fileIssues = List.copyOf(fileIssues);
    contracts = List.copyOf(contracts);
    parts = List.copyOf(parts);
  }

  /** The issues of the file and of all its structures, in source order. */
  public List<Issue> issues() {
    return Stream.concat(
            fileIssues.stream(),
            structures.stream().flatMap(structure -> structure.issues().stream()))
        .distinct()
        .sorted(Comparator.comparing(Issue::place))
        .toList();
  }
}
