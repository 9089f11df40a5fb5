package vcgen.editor;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import vcgen.verifier.VerifierOptions;

/** An editor with one file in view, which talks to a server through pipes. */
public final class Client implements AutoCloseable {
  final List<PublishDiagnosticsParams> published = new CopyOnWriteArrayList<>();
  final List<String> complaints = new CopyOnWriteArrayList<>();
  final CompletableFuture<Boolean> exited;
  final LanguageServer server;
  final OutputStream wire;
  String uri = "";
  String text = "";
  int version;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  Client(VerifierOptions options) {
    try {
      Pipe up = Pipe.open();
      Pipe down = Pipe.open();
      wire = Channels.newOutputStream(up.sink());
      InputStream in = Channels.newInputStream(up.source());
      OutputStream out = Channels.newOutputStream(down.sink());
      exited =
          CompletableFuture.supplyAsync(
              () -> EditorServer.serve(in, out, path -> options, "test", complaints::add), threads);
      Launcher<LanguageServer> launcher =
          Launcher.createLauncher(
              this,
              LanguageServer.class,
              Channels.newInputStream(down.source()),
              wire,
              threads,
              null);
      launcher.startListening();
      server = launcher.getRemoteProxy();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Client started() {
    return new Client(VerifierOptions.DEFAULT).initialize();
  }

  Client initialize() {
    InitializeParams params = new InitializeParams();
    params.setCapabilities(new ClientCapabilities());
    await(server.initialize(params));
    return this;
  }

  @JsonNotification("textDocument/publishDiagnostics")
  public void publishDiagnostics(PublishDiagnosticsParams params) {
    published.add(params);
  }

  static <T> T await(CompletableFuture<T> answer) {
    return answer.orTimeout(5, TimeUnit.MINUTES).join();
  }

  TextDocumentService files() {
    return server.getTextDocumentService();
  }

  TextDocumentIdentifier file() {
    return new TextDocumentIdentifier(uri);
  }

  Client open(String name, String content) {
    uri = name.contains(":") ? name : "file:///nowhere/" + name;
    text = content;
    files()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "rcu", ++version, text)));
    return this;
  }

  Client change(String content) {
    text = content;
    return send(new TextDocumentContentChangeEvent(content));
  }

  Client send(TextDocumentContentChangeEvent change) {
    files()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(uri, ++version), List.of(change)));
    return this;
  }

  /** The titles by line, counted from 1. They come once the proof is over. */
  Map<Integer, String> lenses() {
    Map<Integer, String> titles = new TreeMap<>();
    for (CodeLens lens : await(files().codeLens(new CodeLensParams(file())))) {
      titles.put(lens.getRange().getStart().getLine() + 1, lens.getCommand().getTitle());
    }
    return titles;
  }

  List<Diagnostic> diagnostics() {
    lenses();
    return published.get(published.size() - 1).getDiagnostics();
  }

  /** At the first character of the first occurrence of {@code place}. */
  String hover(String place) {
    String before = text.substring(0, text.indexOf(place));
    Position position =
        new Position(
            before.split("\n", -1).length - 1, before.length() - before.lastIndexOf('\n') - 1);
    Hover hover = await(files().hover(new HoverParams(file(), position)));
    return hover == null ? "" : hover.getContents().getRight().getValue();
  }

  List<CodeAction> fixes() {
    Range all = new Range(new Position(0, 0), new Position(1_000_000, 0));
    return await(
            files().codeAction(new CodeActionParams(file(), all, new CodeActionContext(List.of()))))
        .stream()
        .map(Either::getRight)
        .toList();
  }

  /** The text with a fix applied, by the protocol's rules and none of the server's code. */
  String applied(CodeAction fix) {
    StringBuilder changed = new StringBuilder(text);
    List<TextEdit> edits = new ArrayList<>(fix.getEdit().getChanges().get(uri));
    for (int i = edits.size() - 1; i >= 0; i--) {
      Range range = edits.get(i).getRange();
      changed.replace(offset(range.getStart()), offset(range.getEnd()), edits.get(i).getNewText());
    }
    return changed.toString();
  }

  String textOf(Range range) {
    return text.substring(offset(range.getStart()), offset(range.getEnd()));
  }

  private int offset(Position position) {
    int start = 0;
    for (int line = 0; line < position.getLine(); line++) {
      start = text.indexOf('\n', start) + 1;
    }
    return start + position.getCharacter();
  }

  @Override
  public void close() throws IOException {
    wire.close();
    await(exited);
    threads.shutdownNow();
  }
}
