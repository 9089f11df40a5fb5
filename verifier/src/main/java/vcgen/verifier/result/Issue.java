package vcgen.verifier.result;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Span;
import vcgen.verifier.evidence.Evidence;

/**
 * An error, a warning or a note, with what the solver and the explorer add to it.
 *
 * @param code the label of a {@link Code}, or one of the constants here
 * @param span where it is, unless it is about the file as a whole
 * @param obligation the name of the obligation that fails
 */
public record Issue(
    Diagnostic.Severity severity,
    String code,
    @Nullable Span span,
    String message,
    List<Diagnostic.Related> related,
    @Nullable String rule,
    @Nullable String help,
    @Nullable String obligation,
    List<Evidence> evidence) {
  /** A note on a step that no state lets be taken. */
  public static final String VACUOUS = "vacuous";

  /** The solver reached a limit. */
  public static final String UNDECIDED = "undecided";

  /** A fault in vcgen. */
  public static final String INTERNAL = "internal";

  public Issue {
    related = List.copyOf(related);
    evidence = List.copyOf(evidence);
  }

  public static Issue of(Diagnostic d) {
    return new Issue(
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
  public static Issue error(String code, String message) {
    return new Issue(
        Diagnostic.Severity.ERROR, code, null, message, List.of(), null, null, null, List.of());
  }

  public Issue withObligation(String name) {
    return new Issue(severity, code, span, message, related, rule, help, name, evidence);
  }

  public Issue with(Evidence more) {
    List<Evidence> all = new ArrayList<>(evidence);
    all.add(more);
    return new Issue(severity, code, span, message, related, rule, help, obligation, all);
  }

  public boolean isError() {
    return severity == Diagnostic.Severity.ERROR;
  }

  /** The span, or the start of the file for formats that always need a place. */
  public Span place() {
    return span == null ? new Span(1, 1, 0) : span;
  }
}
