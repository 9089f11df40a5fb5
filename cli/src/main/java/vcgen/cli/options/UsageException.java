package vcgen.cli.options;

/** The command cannot be carried out as given. The message says why, and the exit code is 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }
}
