package vcgen.verifier.internal;

import java.util.Objects;
import java.util.stream.Stream;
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
