import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Edits the tree 1,000 times through {@code vcgen --lsp}, and times the answers. */
final class Typist {
  private static final int EDITS = 1000;
  private static final int FIRST = 10;
  private static final String FILE = "\"uri\":\"file:///bst.rcu\"";
  private static final String AFTER = "  Node right = cur.right;\n";

  private final Process server;
  private final String tree = Files.readString(Path.of("corpus/bst.rcu"));
  private final Random random = new Random(1);
  private String line = "";
  private boolean broken;
  private int id;

  private Typist(Process server) throws IOException {
    this.server = server;
  }

  /** Each edit waits for its errors. The first few, and then one in so many, wait for the proof. */
  static void measure(int proofEvery) throws IOException {
    Process server =
        new ProcessBuilder(Job.vcgen("--lsp").command())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    CompletableFuture.delayedExecutor(4L * Stopwatch.MOST_MINUTES, TimeUnit.MINUTES)
        .execute(server::destroy);
    try {
      new Typist(server).type(proofEvery);
    } finally {
      server.destroy();
    }
  }

  private void type(int proofEvery) throws IOException {
    ask("initialize", "{\"processId\":null,\"capabilities\":{}}");
    send(
        "textDocument/didOpen",
        "{\"textDocument\":{"
            + FILE
            + ",\"languageId\":\"rcu\",\"version\":0,\"text\":"
            + quote(tree)
            + "}}");
    awaitProof();
    List<Double> errors = new ArrayList<>();
    List<Double> proofs = new ArrayList<>();
    List<Double> memory = new ArrayList<>();
    for (int version = 1; version <= EDITS; version++) {
      String text = quote(edited(version));
      long start = System.nanoTime();
      send(
          "textDocument/didChange",
          "{\"textDocument\":{"
              + FILE
              + ",\"version\":"
              + version
              + "},\"contentChanges\":[{\"text\":"
              + text
              + "}]}");
      if (await("\"version\":" + version + "}").contains("early-free") != broken) {
        throw new IOException("the errors of edit " + version + " are wrong");
      }
      errors.add((System.nanoTime() - start) / 1e6);
      if (version <= FIRST || version % proofEvery == 0) {
        awaitProof();
        proofs.add((System.nanoTime() - start) / 1e6);
      }
      if (version % (EDITS / 4) == 0) {
        memory.add(Stopwatch.megabytes(server, "VmRSS"));
      }
    }
    Stopwatch.row(
        "editor: errors, in the first " + FIRST + " edits",
        Stopwatch.median(errors.subList(0, FIRST)),
        "ms");
    Stopwatch.row(
        "editor: the proof, in the first " + FIRST + " edits",
        Stopwatch.median(proofs.subList(0, FIRST)),
        "ms");
    Stopwatch.row("editor: errors, in all " + EDITS + " edits", Stopwatch.median(errors), "ms");
    Stopwatch.row(
        "editor: the proof, in all " + proofs.size() + " that wait for it",
        Stopwatch.median(proofs),
        "ms");
    for (int i = 0; i < memory.size(); i++) {
      Stopwatch.row(
          "editor: resident memory after " + (i + 1) * EDITS / 4 + " edits", memory.get(i), "MB");
    }
    Stopwatch.row("  last / first", memory.get(3) / memory.get(0), "x");
  }

  /**
   * Changes one line of {@code delete}: its last grace period, or a walk that needs new queries.
   */
  private String edited(int version) {
    if (version % 7 == 4 || version % 7 == 5) {
      broken = !broken;
    } else {
      String node = List.of("parent", "cur", "left", "right").get(random.nextInt(4));
      StringBuilder tests = new StringBuilder(node + " != null");
      for (int steps = 1 + random.nextInt(3); steps > 0; steps--) {
        node += random.nextBoolean() ? ".left" : ".right";
        tests.append(" && ").append(node).append(" != null");
      }
      line = "  if (" + tests + ") " + node + ".key = " + version + ";\n";
    }
    String text = tree.replace(AFTER, AFTER + line);
    int last = text.lastIndexOf("Sync;");
    return broken ? text.substring(0, last) + text.substring(last + "Sync;".length()) : text;
  }

  private void awaitProof() throws IOException {
    String lenses = ask("textDocument/codeLens", "{\"textDocument\":{" + FILE + "}}");
    if (lenses.split("\"verified", -1).length != (broken ? 1 : 5)
        || lenses.contains("\"rejected") != broken) {
      throw new IOException("the verdicts are wrong: " + lenses);
    }
  }

  private String ask(String method, String params) throws IOException {
    send(method, params + ",\"id\":" + ++id);
    return await("\"id\":" + id + ",");
  }

  private void send(String method, String params) throws IOException {
    byte[] body =
        ("{\"jsonrpc\":\"2.0\",\"method\":\"" + method + "\",\"params\":" + params + "}")
            .getBytes(UTF_8);
    server.getOutputStream().write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
    server.getOutputStream().write(body);
    server.getOutputStream().flush();
  }

  /** The next message that holds this text. */
  private String await(String text) throws IOException {
    InputStream in = server.getInputStream();
    while (true) {
      StringBuilder header = new StringBuilder();
      while (header.indexOf("\r\n\r\n") < 0) {
        int next = in.read();
        if (next < 0) {
          throw new IOException("the server has stopped");
        }
        header.append((char) next);
      }
      String message =
          new String(
              in.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", ""))), UTF_8);
      if (message.contains(text)) {
        return message;
      }
    }
  }

  private static String quote(String text) {
    return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
  }
}
