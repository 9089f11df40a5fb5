package vcgen.editor.internal.session;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import vcgen.editor.internal.text.Buffer;
import vcgen.editor.internal.view.Markers;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;
import vcgen.verifier.Monitor;
import vcgen.verifier.Verifier;
import vcgen.verifier.Verifier.Depth;
import vcgen.verifier.VerifierOptions;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.Issue;
import vcgen.verifier.result.SourceResult;

/**
 * Keeps the newest revision of each open file, and judges it twice: its types at once, and its
 * proof after a pause. Each has a thread of its own, so that no proof delays a type error.
 */
final class Desk implements AutoCloseable {
  /** Long enough that a key held down starts no proof. */
  private static final long PAUSE_MILLISECONDS = 50;

  private final Verifier verifier;
  private final Function<String, VerifierOptions> options;
  private final Consumer<PublishDiagnosticsParams> publisher;
  private final ExecutorService checks = Executors.newSingleThreadExecutor(Desk::thread);
  private final ExecutorService requests = Executors.newSingleThreadExecutor(Desk::thread);
  private final ScheduledExecutorService proofs =
      Executors.newSingleThreadScheduledExecutor(Desk::thread);
  private final Map<String, Revision> newest = new HashMap<>();

  Desk(
      Verifier verifier,
      Function<String, VerifierOptions> options,
      Consumer<PublishDiagnosticsParams> publisher) {
    this.verifier = verifier;
    this.options = options;
    this.publisher = publisher;
  }

  static Thread thread(Runnable work) {
    Thread thread = new Thread(work, "vcgen-editor");
    thread.setDaemon(true);
    return thread;
  }

  /** For work that a request waits for, and that must not hold up the next message. */
  Executor requests() {
    return requests;
  }

  synchronized Optional<Revision> newest(String uri) {
    return Optional.ofNullable(newest.get(uri));
  }

  synchronized List<Buffer> buffers() {
    return newest.values().stream().map(revision -> revision.buffer).toList();
  }

  synchronized void put(Buffer buffer) {
    Revision revision = new Revision(buffer);
    Optional.ofNullable(newest.put(buffer.uri(), revision)).ifPresent(Revision::supersede);
    checks.execute(() -> unlessStale(revision, this::check));
  }

  synchronized void remove(String uri) {
    Revision last = newest.remove(uri);
    if (last != null) {
      last.supersede();
      publisher.accept(new PublishDiagnosticsParams(uri, List.of()));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // unlessStale reports failures.
  private void check(Revision revision) {
    SourceResult result = judge(revision.buffer, Depth.TYPES, revision);
    publish(revision, result);
    revision.typed.complete(result);
    if (result.structures().isEmpty()) {
      revision.proved.complete(result);
    } else {
      proofs.schedule(
          () -> unlessStale(revision, this::prove), PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS);
    }
  }

  private void prove(Revision revision) {
    SourceResult result = judge(revision.buffer, Depth.PROOF, revision);
    publish(revision, result);
    revision.proved.complete(result);
  }

  private void unlessStale(Revision revision, Consumer<Revision> work) {
    try {
      if (!revision.cancelled()) {
        work.accept(revision);
      }
    } catch (CancellationException stale) {
      // A newer revision is on its way.
    } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
      // Such as a theory that cannot be read, or a Z3 that does not load. Silence would look good.
      String cause = failure.getMessage() == null ? failure.toString() : failure.getMessage();
      SourceResult result =
          unread(Conclusion.FAILED, List.of(Issue.error(Issue.INTERNAL, "not checked: " + cause)));
      publish(revision, result);
      revision.typed.complete(result);
      revision.proved.complete(result);
    }
  }

  SourceResult judge(Buffer buffer, Depth depth, Monitor monitor) {
    try {
      Source source = buffer.source();
      return verifier.judge(source, depth, options.apply(source.path()), monitor);
    } catch (InputException notText) {
      return unread(Conclusion.INVALID, notText.diagnostics().stream().map(Issue::of).toList());
    }
  }

  private static SourceResult unread(Conclusion conclusion, List<Issue> issues) {
    return new SourceResult(
        new Source("", ""), conclusion, List.of(), issues, List.of(), List.of());
  }

  /** Under the lock, so that nothing is said of a revision once a newer one has come. */
  private synchronized void publish(Revision revision, SourceResult result) {
    Buffer buffer = revision.buffer;
    if (!revision.cancelled()) {
      publisher.accept(
          new PublishDiagnosticsParams(buffer.uri(), Markers.of(buffer, result), buffer.version()));
    }
  }

  @Override
  public synchronized void close() {
    List<Revision> open = List.copyOf(newest.values());
    newest.clear();
    open.forEach(Revision::supersede);
    List.of(checks, proofs, requests).forEach(ExecutorService::shutdownNow);
  }
}
