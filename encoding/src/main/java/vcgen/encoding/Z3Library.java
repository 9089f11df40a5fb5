package vcgen.encoding;

import com.microsoft.z3.Native;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;

/** Loads Z3's native library once, and brings it to rest before the process exits. */
final class Z3Library {
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(3);
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(2);

  /** Why loading failed, or nothing once it has succeeded. */
  private static final CompletableFuture<Optional<Throwable>> LOADED = new CompletableFuture<>();

  /** The contexts that are inside a check. It also guards {@link #exiting}. */
  private static final Set<Long> BUSY = new HashSet<>();

  private static boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Z3Library::rest, "z3-exit"));
    Thread loader = new Thread(Z3Library::load, "z3-load");
    loader.setDaemon(true);
    loader.start();
  }

  private Z3Library() {}

  /** Starts loading in the background, so that other work can go on meanwhile. */
  static void preload() {
    // Initialising the class has done it.
  }

  static void require() {
    Optional<Throwable> failure = LOADED.join();
    if (failure.isPresent()) {
      throw new SolverUnavailableException(failure.get());
    }
  }

  private static void load() {
    try {
      Native.getFullVersion();
      LOADED.complete(Optional.empty());
    } catch (LinkageError | RuntimeException failure) {
      LOADED.complete(Optional.of(failure));
    }
  }

  /**
   * Runs a check that an exit may cut short. In that case it never returns, so nothing is reported.
   */
  static int interruptibly(long context, IntSupplier check) {
    mark(context, true);
    try {
      return check.getAsInt();
    } finally {
      mark(context, false);
    }
  }

  private static void mark(long context, boolean busy) {
    synchronized (BUSY) {
      BUSY.remove(context);
      if (!exiting) {
        if (busy) {
          BUSY.add(context);
        }
        return;
      }
    }
    while (true) {
      LockSupport.park();
    }
  }

  /**
   * Files that are unpacked after the exit hooks have run would stay in the temporary folder, and a
   * check that is running when the library is torn down may crash.
   */
  private static void rest() {
    long start = System.nanoTime();
    while (!(interruptAll() && LOADED.isDone()) && System.nanoTime() - start < PATIENCE) {
      LockSupport.parkNanos(PAUSE);
    }
  }

  private static boolean interruptAll() {
    synchronized (BUSY) {
      exiting = true;
      for (long context : BUSY) {
        Native.interrupt(context);
      }
      return BUSY.isEmpty();
    }
  }
}
