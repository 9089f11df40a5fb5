package vcgen.explorer;

/** Ends a run that the program's contracts rule out, so that it counts for nothing. */
final class BrokenPromise extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BrokenPromise() {
    super("a reserved node was unlinked by another thread", null, false, false);
  }
}
