package vcgen.cli.regress;

import java.util.List;
import vcgen.cli.result.Finding;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Span;

/**
 * One way in which a result departs from what its file expects.
 *
 * @param line 0 if it is about the file as a whole
 */
record Difference(int line, String message) {
  String text() {
    return (line == 0 ? "" : "line " + line + ": ") + message;
  }

  Finding finding() {
    return new Finding(
        Diagnostic.Severity.ERROR,
        "expectation",
        line == 0 ? null : new Span(line, 1, 0),
        "the expectation is not met: " + message,
        List.of(),
        null,
        null,
        null,
        List.of());
  }
}
