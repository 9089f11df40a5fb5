package vcgen.frontend.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One finding about a source file.
 *
 * @param rule the paper's name for the rule whose premise fails
 * @param help what to do about it
 */
public record Diagnostic(
    Severity severity,
    Code code,
    Span span,
    String message,
    List<Related> related,
    @Nullable String rule,
    @Nullable String help) {

  /** Only an error changes the verdict. */
  public enum Severity {
    ERROR,
    WARNING,
    NOTE
  }

  /** Another place that helps to understand the finding. */
  public record Related(Span span, String message) {}

  public Diagnostic {
    related = List.copyOf(related);
  }
}
