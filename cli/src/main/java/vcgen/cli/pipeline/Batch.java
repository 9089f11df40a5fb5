package vcgen.cli.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import vcgen.cli.io.Input;

/** Works on several inputs at once, and hands the results over in the order of the inputs. */
public final class Batch {
  private Batch() {}

  public static <T> List<T> run(
      List<Input> inputs, int jobs, Function<Input, T> work, Consumer<T> onResult) {
    ExecutorService pool = Executors.newFixedThreadPool(jobs, Batch::worker);
    try {
      List<CompletableFuture<T>> pending =
          inputs.stream()
              .map(input -> CompletableFuture.supplyAsync(() -> work.apply(input), pool))
              .toList();
      List<T> results = new ArrayList<>();
      for (CompletableFuture<T> future : pending) {
        T result = future.join();
        onResult.accept(result);
        results.add(result);
      }
      return results;
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }

  private static Thread worker(Runnable task) {
    Thread thread = new Thread(task, "vcgen-file");
    thread.setDaemon(true);
    return thread;
  }
}
