package vcgen.cfront.internal.tree;

/** The bits that say how memory is accessed. The model headers give them as numbers. */
public final class Accessor {
  public static final int PLAIN = 0;

  /** The compiler may not tear, repeat or drop the access. */
  public static final int ONCE = 1;

  /** It is a part of the RCU API, so it marks a structure. */
  public static final int RCU = 2;

  /** A store that comes after all earlier ones. */
  public static final int RELEASE = 4;

  /** It is a step of a list primitive, which also keeps the back pointers right. */
  public static final int LIST = 8;

  /** It comes from a braced initializer. */
  public static final int INITIAL = 16;

  /** A load of which the code says that no update can come between it and its uses. */
  public static final int VOUCHED = 32;

  private Accessor() {}

  public static boolean has(int accessor, int bit) {
    return (accessor & bit) != 0;
  }
}
