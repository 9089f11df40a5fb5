package vcgen.editor.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;
import vcgen.editor.internal.fix.QuickFixes;
import vcgen.editor.internal.fix.Repair;
import vcgen.editor.internal.text.Buffer;
import vcgen.editor.internal.text.BufferLayout;
import vcgen.editor.internal.view.Hovers;
import vcgen.editor.internal.view.Lenses;
import vcgen.editor.internal.view.Markers;
import vcgen.verifier.Monitor;
import vcgen.verifier.Verifier.Depth;
import vcgen.verifier.result.Issue;
import vcgen.verifier.result.SourceResult;

/** The protocol's methods on files. None of them waits, so an edit is always heard at once. */
public final class Documents implements TextDocumentService {
  private static final int MOST_ISSUES_FIXED = 5;

  private final Desk desk;

  Documents(Desk desk) {
    this.desk = desk;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem file = params.getTextDocument();
    Buffer.open(file.getUri(), file.getLanguageId(), file.getVersion(), file.getText())
        .ifPresent(desk::put);
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    Optional<Revision> last = desk.newest(params.getTextDocument().getUri());
    if (last.isPresent()) {
      Buffer buffer = last.get().buffer;
      Integer version = params.getTextDocument().getVersion();
      for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
        Range range = change.getRange();
        String text =
            range == null
                ? change.getText()
                : buffer.text().substring(0, buffer.offset(range.getStart()))
                    + change.getText()
                    + buffer.text().substring(buffer.offset(range.getEnd()));
        buffer = buffer.withText(version == null ? buffer.version() : version, text);
      }
      desk.put(buffer);
    }
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    desk.remove(params.getTextDocument().getUri());
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    if (desk.newest(params.getTextDocument().getUri()).isEmpty()) {
      headerChanged();
    }
  }

  /** Headers are read from the disk, and any C file may include the one that changed. */
  void headerChanged() {
    desk.buffers().stream().filter(Buffer::isC).forEach(desk::put);
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    Optional<Revision> found = desk.newest(params.getTextDocument().getUri());
    if (found.isEmpty()) {
      return CompletableFuture.completedFuture(null);
    }
    Revision revision = found.get();
    BufferLayout layout = revision.layout();
    int offset = revision.buffer.offset(params.getPosition());
    return answer(
        revision,
        Hovers.isOnFunction(layout, offset) ? revision.proved : revision.typed,
        (result, monitor) -> Hovers.at(layout, result, offset).orElse(null));
  }

  /** Waits for the proof. If the file changes meanwhile, the answer is about the new text. */
  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
    CompletableFuture<List<? extends CodeLens>> answer = new CompletableFuture<>();
    awaitLenses(params.getTextDocument().getUri(), answer);
    return answer;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Failures go to the answer.
  private void awaitLenses(String uri, CompletableFuture<List<? extends CodeLens>> answer) {
    Optional<Revision> found = desk.newest(uri);
    if (found.isEmpty() || answer.isDone()) {
      answer.complete(List.of());
      return;
    }
    Revision revision = found.get();
    revision
        .proved
        .thenApply(result -> Lenses.of(revision.layout(), result))
        .whenComplete(
            (lenses, failure) -> {
              if (revision.cancelled()) {
                awaitLenses(uri, answer);
              } else if (failure != null) {
                answer.completeExceptionally(failure);
              } else {
                answer.complete(lenses);
              }
            });
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    Optional<Revision> found = desk.newest(params.getTextDocument().getUri());
    List<String> kinds = params.getContext().getOnly();
    if (found.isEmpty() || (kinds != null && !kinds.contains(CodeActionKind.QuickFix))) {
      return CompletableFuture.completedFuture(List.of());
    }
    Revision revision = found.get();
    return answer(
        revision,
        revision.typed,
        (result, monitor) ->
            fixes(
                revision.layout(),
                result,
                params.getRange(),
                changed -> desk.judge(changed, Depth.TYPES, monitor)));
  }

  /** For the issues anywhere on these lines, so that the cursor need not be on the error itself. */
  private static List<Either<Command, CodeAction>> fixes(
      BufferLayout layout,
      SourceResult result,
      Range lines,
      Function<Buffer, SourceResult> checker) {
    QuickFixes fixes = new QuickFixes(layout, result, checker);
    List<Either<Command, CodeAction>> actions = new ArrayList<>();
    result.issues().stream()
        .filter(issue -> issue.place().line() > lines.getStart().getLine())
        .filter(issue -> issue.place().line() - 1 <= lines.getEnd().getLine())
        .limit(MOST_ISSUES_FIXED)
        .forEach(
            issue ->
                fixes
                    .of(issue)
                    .forEach(
                        fix -> actions.add(Either.forRight(action(layout.buffer(), issue, fix)))));
    return actions;
  }

  private static CodeAction action(Buffer buffer, Issue issue, Repair repair) {
    List<TextEdit> edits =
        repair.splices().stream()
            .map(splice -> new TextEdit(buffer.range(splice.start(), splice.end()), splice.text()))
            .toList();
    CodeAction action = new CodeAction(repair.title());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(Markers.of(buffer, issue)));
    action.setEdit(new WorkspaceEdit(Map.of(buffer.uri(), edits)));
    return action;
  }

  /**
   * Works on a result once it is there. The work stops if the text changes or the editor cancels.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Failures go to the answer.
  private <T extends @Nullable Object> CompletableFuture<T> answer(
      Revision revision,
      CompletableFuture<SourceResult> result,
      BiFunction<SourceResult, Monitor, T> work) {
    CompletableFuture<T> answer = new CompletableFuture<>();
    Monitor monitor = until(() -> revision.cancelled() || answer.isDone());
    result
        .thenApplyAsync(ready -> work.apply(ready, monitor), desk.requests())
        .whenComplete(
            (value, failure) -> {
              if (revision.cancelled()) {
                answer.completeExceptionally(
                    new ResponseErrorException(
                        new ResponseError(
                            ResponseErrorCode.ContentModified, "the file has changed", null)));
              } else if (failure != null) {
                answer.completeExceptionally(failure);
              } else {
                answer.complete(value);
              }
            });
    return answer;
  }

  private static Monitor until(BooleanSupplier stop) {
    return new Monitor() {
      @Override
      public boolean cancelled() {
        return stop.getAsBoolean();
      }
    };
  }
}
