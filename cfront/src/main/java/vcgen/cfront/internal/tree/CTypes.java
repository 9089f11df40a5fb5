package vcgen.cfront.internal.tree;

/**
 * The common scalar types. In {@link CType} itself, two threads could deadlock initialising them.
 */
public final class CTypes {
  public static final CType.Scalar BOOL = new CType.Scalar(1, false);
  public static final CType.Scalar INT = new CType.Scalar(32, true);
  public static final CType.Scalar LONG = new CType.Scalar(64, true);
  public static final CType.Scalar SIZE = new CType.Scalar(64, false);

  /** A number whose value is never tracked, such as a float. */
  public static final CType.Scalar NUMBER = new CType.Scalar(0, true);

  private CTypes() {}
}
