package vcgen.cli.pipeline;

import java.util.Objects;
import java.util.stream.Stream;

/** Puts an unexpected failure in one line. */
public final class Faults {
  private Faults() {}

  public static String describe(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof LinkageError)) {
      cause = cause.getCause();
    }
    if (cause instanceof OutOfMemoryError) {
      return "out of memory; allow more with VCGEN_JAVA_OPTS=-Xmx4g, or lower --jobs";
    }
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
}
