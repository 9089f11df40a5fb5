package vcgen.cli.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Span;
import vcgen.verifier.result.Issue;

/**
 * A diagnostic as it is reported, with what the solver and the explorer add to it.
 *
 * @param code the label of a {@link Code}, or one of the constants here
 * @param span where it is, unless it is about the file as a whole
 * @param obligation the name of the obligation that fails
 */
public record Finding(
    Diagnostic.Severity severity,
    String code,
    @Nullable Span span,
    String message,
    List<Diagnostic.Related> related,
    @Nullable String rule,
    @Nullable String help,
    @Nullable String obligation,
    List<Attachment> attachments) {
  /** The file cannot be read, or the theory cannot be used. */
  public static final String INPUT = "input";

  /** The solver reached a limit. */
  public static final String UNDECIDED = Issue.UNDECIDED;

  /** A fault in vcgen. */
  public static final String INTERNAL = Issue.INTERNAL;

  public Finding {
    related = List.copyOf(related);
    attachments = List.copyOf(attachments);
  }

  public static Finding of(Diagnostic d) {
    return new Finding(
        d.severity(),
        d.code().label(),
        d.span(),
        d.message(),
        d.related(),
        d.rule(),
        d.help(),
        null,
        List.of());
  }

  /** An error about the file as a whole. */
  public static Finding error(String code, String message, @Nullable String help) {
    return new Finding(
        Diagnostic.Severity.ERROR, code, null, message, List.of(), null, help, null, List.of());
  }

  public Finding withObligation(String name) {
    return new Finding(severity, code, span, message, related, rule, help, name, attachments);
  }

  public Finding with(Attachment attachment) {
    List<Attachment> all = new ArrayList<>(attachments);
    all.add(attachment);
    return new Finding(severity, code, span, message, related, rule, help, obligation, all);
  }

  public boolean isError() {
    return severity == Diagnostic.Severity.ERROR;
  }

  public String severityLabel() {
    return severity.name().toLowerCase(Locale.ROOT);
  }

  /** The span, or the start of the file for formats that always need a place. */
  public Span place() {
    return span == null ? new Span(1, 1, 0) : span;
  }
}
