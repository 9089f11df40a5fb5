package vcgen.cfront.internal.tree;

import java.util.concurrent.CancellationException;

/** Lets a caller that has run out of time stop the work. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws {@code CancellationException} if the thread has been interrupted. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted while reading C");
    }
  }
}
