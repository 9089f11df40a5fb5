package vcgen.verifier.internal;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import vcgen.encoding.SolverUnavailableException;
import vcgen.frontend.source.Diagnostic;
import vcgen.verifier.evidence.Remedy;
import vcgen.verifier.result.Issue;

/** Puts an unexpected failure in one line. */
public final class Crashes {
  private Crashes() {}

  static Issue issue(String subject, Throwable failure) {
    Issue issue =
        Issue.error(Issue.INTERNAL, "vcgen failed on " + subject + ": " + describe(failure));
    return outOfMemory(failure) ? issue.with(Remedy.MORE_MEMORY) : issue;
  }

  /** The issues with their evidence; or, if its search fails, as they were and with a warning. */
  static List<Issue> orElse(List<Issue> bare, String evidence, Supplier<List<Issue>> search) {
    try {
      return search.get();
    } catch (CancellationException | SolverUnavailableException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      String message =
          "the verdict stands, but vcgen failed while it looked for "
              + evidence
              + ": "
              + describe(e);
      Issue warning =
          new Issue(
              Diagnostic.Severity.WARNING,
              Issue.INTERNAL,
              null,
              message,
              List.of(),
              null,
              null,
              null,
              List.of());
      return Stream.concat(bare.stream(), Stream.of(warning)).toList();
    }
  }

  public static boolean outOfMemory(Throwable failure) {
    return root(failure) instanceof OutOfMemoryError;
  }

  public static String describe(Throwable failure) {
    if (outOfMemory(failure)) {
      return "out of memory";
    }
    Throwable cause = root(failure);
    String where =
        Stream.of(cause.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("vcgen."))
            .findFirst()
            .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
            .orElse("");
    String message =
        Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    return message.lines().findFirst().orElse("") + where;
  }

  private static Throwable root(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof LinkageError)) {
      cause = cause.getCause();
    }
    return cause;
  }
}
