package vcgen.encoding.internal.finite;

/** The search would take too long, so it is left to Z3. */
final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1L;
}
