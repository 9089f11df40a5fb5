package vcgen.cli.internal;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.verifier.Monitor;
import vcgen.verifier.Verifier;
import vcgen.verifier.evidence.Remedy;
import vcgen.verifier.result.SourceResult;

/**
 * Holds each file to its time and memory, so that one huge file costs only its own verdict. Files
 * that run side by side share a heap, so one that meets the limit on memory is tried again alone.
 */
public final class FileLimits {
  private static final Duration DEFAULT_TIME = Duration.ofMinutes(5);
  private static final int DEFAULT_MEGABYTES = 1500;

  /** How long a file that was given up may still hold its memory. */
  private static final Duration UNWINDING = Duration.ofSeconds(1);

  /** A file went past a limit. */
  public static final class ExceededException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final String kind;
    public final String help;

    ExceededException(String kind, String message, String help) {
      super(message);
      this.kind = kind;
      this.help = help;
    }
  }

  private final Optional<Duration> time;
  private final Optional<Integer> megabytes;
  private final boolean crowded;
  private final ReadWriteLock heap = new ReentrantReadWriteLock(true);
  private long nextCollection = System.nanoTime();

  public FileLimits(Settings settings, List<String> paths) {
    boolean several =
        !settings.has(Setting.TOGETHER) && paths.stream().filter(Verifier::isC).count() > 1;
    time =
        settings
            .seconds(Setting.FILE_TIMEOUT)
            .or(() -> Optional.of(DEFAULT_TIME).filter(unused -> several));
    megabytes =
        settings
            .number(Setting.FILE_MEMORY)
            .or(() -> Optional.of(DEFAULT_MEGABYTES).filter(unused -> several));
    crowded = paths.size() > 1 && settings.jobs() > 1 && !settings.has(Setting.TOGETHER);
  }

  /**
   * Judges one file.
   *
   * @throws ExceededException if it goes past a limit
   */
  public SourceResult within(Monitor progress, Function<Monitor, SourceResult> work) {
    try {
      SourceResult result = holding(heap.readLock(), Duration.ZERO, progress, work);
      if (!crowded
          || result.issues().stream()
              .noneMatch(issue -> issue.evidence().contains(Remedy.MORE_MEMORY))) {
        return result;
      }
    } catch (ExceededException e) {
      if (!crowded || !e.kind.equals("memory-limit")) {
        throw e;
      }
    }
    return holding(heap.writeLock(), UNWINDING, progress, work);
  }

  private SourceResult holding(
      Lock lock, Duration grace, Monitor progress, Function<Monitor, SourceResult> work) {
    lock.lock();
    try {
      return new Watch(progress, grace).over(work);
    } finally {
      lock.unlock();
    }
  }

  /**
   * Garbage does not count. Collecting it stops every thread, so it gets a fifth of the time at
   * most.
   */
  private synchronized boolean heapIsOver(long bytes) {
    long start = System.nanoTime();
    if (used() <= bytes || start - nextCollection < 0) {
      return false;
    }
    System.gc();
    boolean over = used() > bytes;
    nextCollection = over ? start : start + 5 * (System.nanoTime() - start);
    return over;
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** Only the thread that waits for the file measures; the solver's threads read what it found. */
  private final class Watch implements Monitor {
    private final Thread owner = Thread.currentThread();
    private final long start = System.nanoTime();
    private final Monitor shown;
    private final Duration grace;
    private volatile @Nullable ExceededException exceeded;

    Watch(Monitor shown, Duration grace) {
      this.grace = grace;
      this.shown = shown;
    }

    SourceResult over(Function<Monitor, SourceResult> work) {
      try {
        return work.apply(this);
      } catch (CancellationException e) {
        throw Objects.requireNonNullElse(exceeded, e);
      }
    }

    @Override
    public void progress(int done, int total) {
      shown.progress(done, total);
    }

    @Override
    public boolean cancelled() {
      if (exceeded == null && Thread.currentThread().equals(owner)) {
        if (time.isPresent() && System.nanoTime() - start > time.get().toNanos()) {
          exceeded =
              new ExceededException(
                  "time-limit",
                  "the file took more than its " + time.get().toMillis() / 1000.0 + " s",
                  "allow more with --file-timeout");
        } else if (megabytes.isPresent()
            && System.nanoTime() - start >= grace.toNanos()
            && heapIsOver((long) megabytes.get() << 20)) {
          exceeded =
              new ExceededException(
                  "memory-limit",
                  "the file needed more than its " + megabytes.get() + " MB",
                  "allow more with --file-memory");
        }
      }
      return exceeded != null;
    }
  }
}
