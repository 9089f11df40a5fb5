package vcgen.editor;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Consumer;
import vcgen.editor.internal.session.Connection;
import vcgen.verifier.Verifier;
import vcgen.verifier.VerifierOptions;

/** Serves one editor by the Language Server Protocol. */
public final class EditorServer {
  private EditorServer() {}

  /**
   * Returns when the editor says {@code exit} or closes the input.
   *
   * @param version the version of vcgen, for the editor's log
   * @param complaints told, in one line each, of messages that cannot be read
   * @return whether the editor asked for a shutdown first, as the protocol requires
   */
  public static boolean serve(
      InputStream in,
      OutputStream out,
      VerifierOptions options,
      String version,
      Consumer<String> complaints) {
    try (Verifier verifier = new Verifier()) {
      verifier.warmUp(options);
      // An editor has no room for a counterexample or a run, and the verdict would wait for them.
      return Connection.run(
          in,
          out,
          verifier,
          options.withCounterexamples(false).withRuns(false),
          version,
          complaints);
    }
  }
}
