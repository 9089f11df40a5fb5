package vcgen.editor.internal.session;

import java.util.concurrent.CompletableFuture;
import vcgen.editor.internal.text.Buffer;
import vcgen.editor.internal.text.BufferLayout;
import vcgen.verifier.Monitor;
import vcgen.verifier.result.SourceResult;

/** One version of a file, with the results that it is going to have unless it goes stale. */
final class Revision implements Monitor {
  final Buffer buffer;
  final CompletableFuture<SourceResult> typed = new CompletableFuture<>();
  final CompletableFuture<SourceResult> proved = new CompletableFuture<>();
  private volatile boolean stale;

  Revision(Buffer buffer) {
    this.buffer = buffer;
  }

  BufferLayout layout() {
    return BufferLayout.of(buffer);
  }

  /** Stops the work on it, and cancels the results that it does not have yet. */
  void supersede() {
    stale = true;
    typed.cancel(false);
    proved.cancel(false);
  }

  @Override
  public boolean cancelled() {
    return stale;
  }
}
