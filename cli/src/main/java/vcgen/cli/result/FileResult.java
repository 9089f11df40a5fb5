package vcgen.cli.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.source.Source;
import vcgen.verifier.Verifier;

/**
 * All that the text, JSON and SARIF reports say about one file.
 *
 * @param source its text is empty if the file could not be read
 * @param theory the name of the theory, if the run came far enough to choose one
 * @param without what was dropped from that theory
 */
public record FileResult(
    Source source,
    FileVerdict verdict,
    @Nullable String theory,
    List<String> without,
    Tally obligations,
    List<FunctionSummary> functions,
    List<Finding> findings,
    List<Attachment> attachments,
    List<StructureSummary> structures) {
  public FileResult {
    without = List.copyOf(without);
    functions = List.copyOf(functions);
    findings = findings.stream().sorted(Comparator.comparing(Finding::place)).toList();
    attachments = List.copyOf(attachments);
    structures = List.copyOf(structures);
  }

  /** A result that names no structure. */
  public FileResult(
      Source source,
      FileVerdict verdict,
      @Nullable String theory,
      List<String> without,
      Tally obligations,
      List<FunctionSummary> functions,
      List<Finding> findings,
      List<Attachment> attachments) {
    this(
        source, verdict, theory, without, obligations, functions, findings, attachments, List.of());
  }

  /** A result that involves no proof. */
  public static FileResult of(Source source, FileVerdict verdict, List<Finding> findings) {
    return new FileResult(
        source, verdict, null, List.of(), Tally.NONE, List.of(), findings, List.of());
  }

  /** A result whose one error is about the file as a whole. */
  public static FileResult failure(
      Source source, FileVerdict verdict, String code, String message) {
    return of(source, verdict, List.of(Finding.error(code, message, null)));
  }

  public FileResult withFindings(List<Finding> changed) {
    return new FileResult(
        source, verdict, theory, without, obligations, functions, changed, attachments, structures);
  }

  public FileResult with(Attachment attachment) {
    List<Attachment> all = new ArrayList<>(attachments);
    all.add(attachment);
    return new FileResult(
        source, verdict, theory, without, obligations, functions, findings, all, structures);
  }

  /**
   * Whether a report should go structure by structure. An {@code .rcu} file is its one structure.
   */
  public boolean namesStructures() {
    return Verifier.isC(path()) || structures.size() > 1;
  }

  public String path() {
    return source.path();
  }

  public List<Finding> errors() {
    return findings.stream().filter(Finding::isError).toList();
  }
}
