package vcgen.verifier.internal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import vcgen.verifier.Monitor;

/** Runs work on a deep stack, whatever the caller's is, and lets the caller leave on a cancel. */
public final class DeepThreads implements AutoCloseable {
  /**
   * Passes recurse over nested statements, formulas and long functions. Unused stack is free,
   * unless address space is capped.
   */
  private static final long STACK_BYTES = Long.getLong("vcgen.stackMegabytes", 256) << 20;

  private static final long POLL_MILLISECONDS = 25;

  private final ExecutorService pool = Executors.newCachedThreadPool(DeepThreads::thread);

  private static Thread thread(Runnable task) {
    Thread thread = new Thread(null, task, "vcgen-verify", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** The work gets a monitor that is also cancelled once the caller has left. */
  public <T> T call(Monitor monitor, Function<Monitor, T> work) {
    AtomicBoolean left = new AtomicBoolean();
    Monitor watched =
        new Monitor() {
          @Override
          public void progress(int done, int total) {
            monitor.progress(done, total);
          }

          @Override
          public boolean cancelled() {
            return left.get() || monitor.cancelled();
          }
        };
    Future<T> future = pool.submit(() -> work.apply(watched));
    try {
      return await(future, monitor);
    } finally {
      left.set(true);
      future.cancel(true);
    }
  }

  private static <T> T await(Future<T> future, Monitor monitor) {
    while (!monitor.cancelled()) {
      try {
        return future.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        // Ask the monitor again.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      } catch (ExecutionException wrapper) {
        if (wrapper.getCause() instanceof Error error) {
          throw error;
        }
        throw wrapper.getCause() instanceof RuntimeException cause
            ? cause
            : new IllegalStateException(wrapper);
      }
    }
    throw new CancellationException();
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
