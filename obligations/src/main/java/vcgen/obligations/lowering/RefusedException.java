package vcgen.obligations.lowering;

/** A derivation does not cover its program, or its environments do not join up. */
public final class RefusedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  RefusedException(String reason) {
    super("the derivation is refused: " + reason);
  }

  static void unless(boolean condition, String reason) {
    if (!condition) {
      throw new RefusedException(reason);
    }
  }
}
