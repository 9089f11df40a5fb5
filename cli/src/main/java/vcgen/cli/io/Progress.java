package vcgen.cli.io;

import java.util.function.LongSupplier;
import vcgen.verifier.Monitor;

/** One line on a terminal that says how far a long run has come. Elsewhere it shows nothing. */
public final class Progress {
  private static final long FIRST_DELAY = 700_000_000L;
  private static final long INTERVAL = 100_000_000L;
  private static final int MOST_CHARACTERS = 60;
  private static final String ERASE_LINE = "\r\u001b[K";

  private final Terminal terminal;
  private final LongSupplier clock;
  private long due;
  private boolean shown;

  public Progress(Terminal terminal) {
    this(terminal, System::nanoTime);
  }

  Progress(Terminal terminal, LongSupplier clock) {
    this.terminal = terminal;
    this.clock = clock;
    this.due = clock.getAsLong() + FIRST_DELAY;
  }

  /** Shows how far the verifier has come with one subject. */
  public Monitor about(String subject) {
    return new Monitor() {
      @Override
      public void progress(int done, int total) {
        update(subject, done, total);
      }
    };
  }

  /** Any thread may call this, as often as it likes. */
  public synchronized void update(String subject, int done, int total) {
    long now = clock.getAsLong();
    if (terminal.interactive() && now - due >= 0) {
      due = now + INTERVAL;
      shown = true;
      // A line that wraps could not be erased.
      String tail = subject.substring(Math.max(0, subject.length() - MOST_CHARACTERS));
      terminal.out().print(ERASE_LINE + Printable.of(tail) + ": " + done + "/" + total);
      terminal.out().flush();
    }
  }

  /** Takes the line away, and keeps it away while the printing runs. */
  public synchronized void clearFor(Runnable printing) {
    if (shown) {
      terminal.out().print(ERASE_LINE);
      shown = false;
    }
    printing.run();
    terminal.out().flush();
  }
}
