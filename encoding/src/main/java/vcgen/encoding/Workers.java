package vcgen.encoding;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** The solver threads, and the answer to every query that they have been given. */
final class Workers implements AutoCloseable {
  private final Limits limits;
  private final ExecutorService pool;
  private final Map<Query, CompletableFuture<Answer>> answers = new ConcurrentHashMap<>();
  private final Map<Thread, Worker> workers = new ConcurrentHashMap<>();

  Workers(Limits limits) {
    this.limits = limits;
    pool = Executors.newFixedThreadPool(limits.jobs(), this::thread);
  }

  private Thread thread(Runnable work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } finally {
                Worker worker = workers.remove(Thread.currentThread());
                if (worker != null) {
                  worker.close();
                }
              }
            },
            "z3");
    thread.setDaemon(true);
    return thread;
  }

  CompletableFuture<Answer> solve(Query query) {
    return answers.computeIfAbsent(query, unsolved -> submit(() -> worker().solve(unsolved)));
  }

  private Worker worker() {
    return workers.computeIfAbsent(Thread.currentThread(), thread -> new Worker(limits));
  }

  <T> CompletableFuture<T> submit(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, pool);
  }

  int queries() {
    return answers.size();
  }

  /** The result, or the failure as it was thrown. */
  static <T> T await(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException wrapper) {
      if (wrapper.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapper.getCause() instanceof RuntimeException cause ? cause : wrapper;
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
