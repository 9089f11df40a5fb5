package vcgen.editor.internal.view;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import vcgen.editor.internal.text.Buffer;
import vcgen.frontend.source.Span;
import vcgen.verifier.result.Caveat;
import vcgen.verifier.result.Issue;
import vcgen.verifier.result.SourceResult;
import vcgen.verifier.result.StructureResult;

/** A result as diagnostics: its issues, what is not modelled, and what the proofs assume. */
public final class Markers {
  private static final String SOURCE = "vcgen";

  private Markers() {}

  public static List<Diagnostic> of(Buffer buffer, SourceResult result) {
    List<Diagnostic> all = new ArrayList<>();
    result.issues().forEach(issue -> all.add(of(buffer, issue)));
    for (StructureResult structure : result.structures()) {
      for (Caveat reason : structure.reasons()) {
        if (structure.issues().stream().noneMatch(it -> it.message().equals(reason.message()))) {
          String lead = "`" + structure.name() + "` is not proved: ";
          all.add(of(buffer, reason, lead, DiagnosticSeverity.Warning));
        }
      }
      for (Caveat assumption : structure.assumptions()) {
        all.add(of(buffer, assumption, "assumed: ", DiagnosticSeverity.Hint));
      }
    }
    return all.stream().distinct().toList();
  }

  public static Diagnostic of(Buffer buffer, Issue issue) {
    DiagnosticSeverity severity =
        switch (issue.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case NOTE -> DiagnosticSeverity.Information;
        };
    String message = issue.message() + (issue.help() == null ? "" : "\nhelp: " + issue.help());
    Diagnostic marker =
        new Diagnostic(buffer.range(issue.place()), message, severity, SOURCE, issue.code());
    marker.setRelatedInformation(
        issue.related().stream().map(note -> note(buffer, note.span(), note.message())).toList());
    return marker;
  }

  private static Diagnostic of(
      Buffer buffer, Caveat caveat, String lead, DiagnosticSeverity severity) {
    Span span = caveat.span();
    return new Diagnostic(
        span == null ? buffer.range(0, 0) : buffer.range(span),
        lead + caveat.message(),
        severity,
        SOURCE,
        caveat.kind());
  }

  private static DiagnosticRelatedInformation note(Buffer buffer, Span span, String message) {
    return new DiagnosticRelatedInformation(
        new Location(buffer.uri(), buffer.range(span)), message);
  }
}
