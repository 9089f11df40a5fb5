package vcgen.explorer;

/**
 * How far a search goes.
 *
 * @param threads no thread starts while so many run, though a running thread may fork
 * @param nodes the most nodes below the root of an initial tree
 * @param states the most states to visit
 */
public record Bounds(int threads, int nodes, int states) {
  public static final Bounds DEFAULT = new Bounds(2, 4, 1_000_000);

  /** Small enough to try on every rejected file. */
  public static final Bounds QUICK = new Bounds(2, 4, 30_000);
}
