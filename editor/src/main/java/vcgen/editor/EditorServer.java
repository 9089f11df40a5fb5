package vcgen.editor;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Consumer;
import java.util.function.Function;
import vcgen.editor.internal.session.Connection;
import vcgen.verifier.Verifier;
import vcgen.verifier.VerifierOptions;

/** Serves one editor by the Language Server Protocol. */
public final class EditorServer {
  private EditorServer() {}

  /**
   * Returns when the editor says {@code exit} or closes the input.
   *
   * @param options how to judge the file at a path
   * @param version the version of vcgen, for the editor's log
   * @param complaints told, in one line each, of messages that cannot be read
   * @return whether the editor asked for a shutdown first, as the protocol requires
   */
  public static boolean serve(
      InputStream in,
      OutputStream out,
      Function<String, VerifierOptions> options,
      String version,
      Consumer<String> complaints) {
    try (Verifier verifier = new Verifier()) {
      verifier.warmUp(options.apply(""));
      return Connection.run(
          in, out, verifier, options.andThen(EditorServer::quick), version, complaints);
    }
  }

  /**
   * An editor has no room for a counterexample or a run, and the verdict would wait for them. Most
   * C files that it opens have nothing to do with RCU, and must get no complaint.
   */
  private static VerifierOptions quick(VerifierOptions options) {
    return options.withCounterexamples(false).withRuns(false).withSkim(true);
  }
}
