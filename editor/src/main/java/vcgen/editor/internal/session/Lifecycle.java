package vcgen.editor.internal.session;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The protocol's methods on the server as a whole. */
public final class Lifecycle implements LanguageServer {
  /** How far the session has come. */
  enum Stage {
    NEW,
    SERVING,
    SHUT_DOWN
  }

  final CompletableFuture<Boolean> exited = new CompletableFuture<>();
  private final Documents documents;
  private final String version;
  private volatile Stage stage = Stage.NEW;

  Lifecycle(Documents documents, String version) {
    this.documents = documents;
    this.version = version;
  }

  Stage stage() {
    return stage;
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(true);
    ServerCapabilities can = new ServerCapabilities();
    can.setTextDocumentSync(sync);
    can.setHoverProvider(true);
    can.setCodeLensProvider(new CodeLensOptions(false));
    can.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
    stage = Stage.SERVING;
    return CompletableFuture.completedFuture(
        new InitializeResult(can, new ServerInfo("vcgen", version)));
  }

  @Override
  public CompletableFuture<@Nullable Object> shutdown() {
    stage = Stage.SHUT_DOWN;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    exited.complete(stage == Stage.SHUT_DOWN);
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // There is no trace.
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return new WorkspaceService() {
      @Override
      public void didChangeConfiguration(DidChangeConfigurationParams params) {
        // Options come from the command line.
      }

      @Override
      public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        documents.headerChanged();
      }
    };
  }
}
