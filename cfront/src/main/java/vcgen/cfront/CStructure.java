package vcgen.cfront;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Span;

/**
 * One RCU structure. It is rejected if a diagnostic is an error, else unsupported if it has a
 * reason; otherwise the proof of its program decides.
 *
 * @param program absent exactly if there is a reason
 * @param foreign whether the file only reads it, so that it decides the file's verdict only if it
 *     is rejected
 * @param diagnostics what the translation itself found, such as {@code ordering}
 */
public record CStructure(
    String name,
    Span span,
    @Nullable Program program,
    boolean foreign,
    List<Assumption> assumptions,
    List<Reason> reasons,
    List<Diagnostic> diagnostics) {
  /**
   * Something that the proof takes for granted.
   *
   * @param kind a clause's word, such as {@code reader}, or another short label
   * @param inferred whether vcgen guessed it, which makes a proof conditional
   */
  public record Assumption(String kind, String message, Span span, boolean inferred) {}

  /**
   * Something that is not modelled.
   *
   * @param kind a short label, such as {@code two-containers}
   */
  public record Reason(String kind, String message, Span span) {}

  public CStructure {
    assumptions = List.copyOf(assumptions);
    reasons = List.copyOf(reasons);
    diagnostics = List.copyOf(diagnostics);
  }

  /** Whether a proof of the program holds only under inferred clauses. */
  public boolean conditional() {
    return assumptions.stream().anyMatch(Assumption::inferred);
  }
}
