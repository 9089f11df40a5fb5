package vcgen.encoding;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** The solver threads, and the answers to the queries that they have been given. */
final class Workers implements AutoCloseable {
  /**
   * The text of the remembered queries. Past this they are forgotten, so a long life stays small.
   */
  private static final long MOST_CHARACTERS = 64L << 20;

  /** A query, with the cancel signal of each call that waits for it. */
  private record Asked(CompletableFuture<Answer> answer, Set<BooleanSupplier> askers) {}

  private final Limits limits;
  private final ExecutorService pool;
  private final Map<Query, Asked> answers = new ConcurrentHashMap<>();
  private final AtomicLong characters = new AtomicLong();
  private final AtomicInteger solved = new AtomicInteger();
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

  /** The answer. If every call that asked is cancelled before its turn, it is cancelled too. */
  CompletableFuture<Answer> solve(Query query, BooleanSupplier cancelled) {
    if (characters.get() > MOST_CHARACTERS) {
      characters.set(0);
      answers.values().removeIf(asked -> asked.answer().isDone());
    }
    return answers
        .compute(
            query,
            (unused, known) -> {
              Asked asked = known == null ? enqueue(query) : known;
              if (!asked.answer().isDone()) {
                asked.askers().add(cancelled);
              }
              return asked;
            })
        .answer();
  }

  private Asked enqueue(Query query) {
    Asked asked = new Asked(new CompletableFuture<>(), ConcurrentHashMap.newKeySet());
    characters.addAndGet(query.own().assertions().length());
    pool.execute(() -> answer(query, asked));
    return asked;
  }

  private void answer(Query query, Asked asked) {
    // Within the map's lock, so that no call can join a query as it is dropped.
    if (answers.compute(
            query,
            (unused, known) ->
                asked.askers().stream().allMatch(BooleanSupplier::getAsBoolean) ? null : known)
        == null) {
      asked.answer().cancel(false);
      return;
    }
    try {
      solved.incrementAndGet();
      asked.answer().complete(worker().solve(query));
    } catch (RuntimeException | Error failure) {
      answers.remove(query);
      asked.answer().completeExceptionally(failure);
    }
    asked.askers().clear();
  }

  private Worker worker() {
    return workers.computeIfAbsent(Thread.currentThread(), thread -> new Worker(limits));
  }

  int queries() {
    return solved.get();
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
    answers.values().forEach(asked -> asked.answer().cancel(false));
  }
}
