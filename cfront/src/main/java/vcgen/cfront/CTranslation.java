package vcgen.cfront;

import java.util.List;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Source;
/**
 * What was found in one C file, or in several that were taken as one program.
 *
 * @param source what every span refers to: the file, or the files one after another
 * @param parts where each file lies in {@code source}
 * @param diagnostics warnings that belong to no structure
 * @param inferredContracts the inferred clauses, as a contracts file has them
 */
public record CTranslation(Source source, List<Part> parts, List<CStructure> structures, List<Diagnostic> diagnostics, String inferredContracts) {
  /** A file whose first line comes after {@code linesBefore} lines of the whole. */
  public record Part(Source file, int linesBefore) {}

  public CTranslation {
    parts = List.copyOf(parts);
    structures = List.copyOf(structures);
    diagnostics = List.copyOf(diagnostics);
  }

  /** The file that a line of {@code source} comes from. */
  public Part partAt(int line) {
    return parts.stream().filter(part -> part.linesBefore() < line).reduce((a, b) -> b).orElse(parts.get(0));
  }
}
