package vcgen.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.junit.jupiter.api.Test;
import vcgen.encoding.Limits;
import vcgen.verifier.VerifierOptions;

/** The protocol, and the order of the work. */
class SessionTest {
  static final String POP =
      """
      struct Node { int key; Node next; }
      Node<rcuRoot> head;

      void pop() {
        WriteBegin;
        Node first = head.next;
        if (first != null) {
          head.next = first.next;
          Sync;
          Free(first);
        }
        WriteEnd;
      }
      """;
  static final String HASTY = POP.replace("    Sync;\n", "");

  @Test
  void anErrorComesWithItsPlaceAndGoesWithTheEditThatMendsIt() throws IOException {
    try (Client editor = Client.started().open("pop.rcu", HASTY)) {
      Diagnostic error = editor.diagnostics().get(0);
      assertThat(error.getCode().getLeft()).isEqualTo("early-free");
      assertThat(error.getMessage().getLeft()).contains("`first`", "\nhelp: ");
      assertThat(editor.textOf(error.getRange())).isEqualTo("Free(first);");
      assertThat(editor.textOf(error.getRelatedInformation().get(0).getLocation().getRange()))
          .startsWith("head.next = first.next");
      assertThat(editor.published).as("once for the types, once for the proof").hasSize(2);

      Range before = new Range(new Position(8, 4), new Position(8, 4));
      assertThat(editor.send(new TextDocumentContentChangeEvent(before, "Sync; ")).diagnostics())
          .isEmpty();
    }
  }

  @Test
  void staleWorkIsDropped() throws IOException {
    String tree = Files.readString(Path.of("corpus/bst.rcu"));
    try (Client editor = Client.started().open("tree.rcu", tree)) {
      CompletableFuture<List<? extends CodeLens>> early =
          editor.files().codeLens(new CodeLensParams(editor.file()));
      for (int i = 0; i < 200; i++) {
        editor.change(tree + "// " + i);
      }
      editor.change(HASTY);
      assertThat(editor.lenses()).containsValue("rejected");
      assertThat(Client.await(early)).as("about the newest text").hasSize(1);
      List<Integer> versions =
          editor.published.stream().map(PublishDiagnosticsParams::getVersion).toList();
      assertThat(versions).isSorted().endsWith(editor.version).hasSizeLessThan(200);
    }
  }

  @Test
  void closingAFileClearsItsErrorsAndLeavesTheOthers() throws IOException {
    try (Client editor = Client.started().open("a.rcu", HASTY)) {
      assertThat(editor.diagnostics()).hasSize(1);
      editor.files().didClose(new DidCloseTextDocumentParams(editor.file()));
      assertThat(editor.diagnostics()).isEmpty();
      assertThat(editor.lenses()).isEmpty();
      assertThat(editor.open("untitled:Untitled-1", HASTY).diagnostics()).hasSize(1);
    }
  }

  @Test
  void whatIsNotAProgramIsAnErrorAndHasNoVerdict() throws IOException {
    try (Client editor = Client.started().open("a.rcu", POP)) {
      for (String text : List.of("", "\0", "void f() {", "x".repeat(2_000_001), "}}}((( \uD800")) {
        assertThat(editor.change(text).diagnostics()).isNotEmpty();
        assertThat(editor.lenses()).isEmpty();
        assertThat(editor.fixes()).isEmpty();
      }
    }
  }

  @Test
  void aProofThatFailsIsNeverShownAsGood() throws IOException {
    Limits tiny = Limits.DEFAULT.share(Integer.MAX_VALUE);
    try (Client editor = new Client(VerifierOptions.DEFAULT.withLimits(tiny)).initialize()) {
      assertThat(editor.open("pop.rcu", POP).lenses().values()).containsExactly("undecided");
      assertThat(editor.diagnostics()).isNotEmpty();
    }
    try (Client editor = new Client(VerifierOptions.DEFAULT.withTheory("missing")).initialize()) {
      assertThat(editor.open("pop.rcu", POP).lenses()).isEmpty();
      assertThat(editor.diagnostics().get(0).getMessage().getLeft())
          .contains("not checked", "missing");
    }
  }

  @Test
  void requestsAreRefusedBeforeInitializeAndAfterShutdown() throws IOException {
    try (Client editor = new Client(VerifierOptions.DEFAULT)) {
      assertThatThrownBy(editor::lenses).hasMessageContaining("not initialized");
      assertThat(editor.initialize().lenses()).isEmpty();
      assertThatThrownBy(
              () ->
                  Client.await(
                      editor.files().documentSymbol(new DocumentSymbolParams(editor.file()))))
          .hasMessageContaining("does not do this");
      Client.await(editor.server.shutdown());
      assertThatThrownBy(editor::lenses).hasMessageContaining("too late");
      editor.server.exit();
      assertThat(Client.await(editor.exited)).isTrue();
    }
  }

  @Test
  void aBadMessageIsOneLineAndTheSessionGoesOn() throws IOException {
    try (Client editor = Client.started()) {
      for (String bad :
          List.of(
              "{oops", "{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/didOpen\",\"params\":{}}")) {
        editor.wire.write(("Content-Length: " + bad.length() + "\r\n\r\n" + bad).getBytes(UTF_8));
      }
      assertThat(editor.open("pop.rcu", HASTY).diagnostics()).hasSize(1);
      assertThat(editor.complaints).hasSize(2).noneMatch(line -> line.contains("\n"));
      editor.server.exit();
      assertThat(Client.await(editor.exited)).isFalse();
    }
  }
}
