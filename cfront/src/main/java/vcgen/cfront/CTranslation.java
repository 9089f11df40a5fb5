package vcgen.cfront;

import java.util.List;
import java.util.stream.Collectors;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.Span;

/**
 * What was found in one C file, or in several that were taken as one program.
 *
 * @param source what every span refers to: the file, or the files one after another
 * @param parts where each file lies in {@code source}
 * @param diagnostics warnings that belong to no structure
 * @param contracts of each function that has a clause
 */
public record CTranslation(
    Source source,
    List<Part> parts,
    List<CStructure> structures,
    List<Diagnostic> diagnostics,
    List<Contract> contracts) {
  /** The clauses of one function, as a contracts file spells them. */
  public record Contract(String function, Span span, List<String> given, List<String> inferred) {}

  /** A file whose first line comes after {@code linesBefore} lines of the whole. */
  public record Part(Source file, int linesBefore) {}

  public CTranslation {
    parts = List.copyOf(parts);
    structures = List.copyOf(structures);
    diagnostics = List.copyOf(diagnostics);
    contracts = List.copyOf(contracts);
  }

  /** The inferred clauses, as a contracts file. */
  public String inferredContracts() {
    return contracts.stream()
        .filter(contract -> !contract.inferred().isEmpty())
        .map(contract -> contract.function() + ": " + String.join(", ", contract.inferred()) + "\n")
        .collect(Collectors.joining());
  }

  /** The file that a line of {@code source} comes from. */
  public Part partAt(int line) {
    return parts.stream()
        .filter(part -> part.linesBefore() < line)
        .reduce((a, b) -> b)
        .orElse(parts.get(0));
  }
}
