package vcgen.editor.internal.fix;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import vcgen.editor.internal.text.Buffer;
import vcgen.editor.internal.text.BufferLayout;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.Issue;
import vcgen.verifier.result.SourceResult;
import vcgen.verifier.result.StructureResult;

/** Tries each proposed repair on a copy of the text, and keeps those that work. */
public final class QuickFixes {
  /** Each try is a whole type check, and the user is waiting. */
  private static final int MOST_TRIES = 8;

  private final BufferLayout layout;
  private final SourceResult before;
  private final Function<Buffer, SourceResult> checker;

  /** The result is what the checker makes of the text as it stands. */
  public QuickFixes(
      BufferLayout layout, SourceResult before, Function<Buffer, SourceResult> checker) {
    this.layout = layout;
    this.before = before;
    this.checker = checker;
  }

  /** The repairs after which the issue is gone and there is no new one. */
  public List<Repair> of(Issue issue) {
    List<Repair> kept = new ArrayList<>();
    for (List<Repair> ways : Proposals.of(new Complaint(layout, issue))) {
      ways.stream()
          .filter(Repair::isApplicable)
          .distinct()
          .limit(MOST_TRIES)
          .filter(repair -> works(repair, issue))
          .findFirst()
          .ifPresent(kept::add);
    }
    return kept;
  }

  private boolean works(Repair repair, Issue target) {
    Buffer buffer = layout.buffer();
    Buffer changed = buffer.withText(buffer.version(), repair.applyTo(buffer.text()));
    SourceResult after = checker.apply(changed);
    if (after.conclusion() == Conclusion.FAILED) {
      return false;
    }
    if (before.conclusion() == Conclusion.INVALID) {
      return readsFurther(repair, target, changed, after);
    }
    List<String> allowed = new ArrayList<>(before.issues().stream().map(QuickFixes::gist).toList());
    allowed.remove(gist(target));
    // A repair that hides the structure, or makes it unsupported, only silences the error.
    return after.structures().size() >= before.structures().size()
        && reasons(after) <= reasons(before)
        && after.issues().stream()
            .filter(issue -> issue.severity() != Diagnostic.Severity.NOTE)
            .allMatch(issue -> allowed.remove(gist(issue)));
  }

  /** Reading stops at an error, so to mend one may bring the next to light. */
  private boolean readsFurther(Repair repair, Issue target, Buffer changed, SourceResult after) {
    if (after.conclusion() != Conclusion.INVALID) {
      return true;
    }
    Splice splice = repair.splices().get(0);
    int end = splice.start() + splice.text().length();
    boolean wasSyntax = target.code().equals(Code.SYNTAX.label());
    return after.issues().stream()
        .allMatch(
            issue -> {
              int at = changed.start(issue.place());
              return issue.code().equals(Code.SYNTAX.label())
                  ? wasSyntax && at > end + 1
                  : at < splice.start() || at > end;
            });
  }

  /** What stays the same of an issue when lines move. */
  private static String gist(Issue issue) {
    return issue.code() + issue.message().replaceAll("\\b\\d+\\b", "");
  }

  private static int reasons(SourceResult result) {
    return result.structures().stream().map(StructureResult::reasons).mapToInt(List::size).sum();
  }
}
