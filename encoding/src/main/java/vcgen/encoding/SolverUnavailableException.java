package vcgen.encoding;

/** Z3 cannot run here. The message gives the reason in one line. */
public final class SolverUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SolverUnavailableException(Throwable failure) {
    super("cannot load Z3's native library: " + reason(failure), failure);
  }

  private static String reason(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String reason =
        cause instanceof LinkageError ? String.valueOf(cause.getMessage()) : cause.toString();
    return reason.replaceAll("\\s+", " ")
        + " (it is unpacked into "
        + System.getProperty("java.io.tmpdir")
        + ", which -Djava.io.tmpdir changes)";
  }
}
