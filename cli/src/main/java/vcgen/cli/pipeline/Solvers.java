package vcgen.cli.pipeline;

import vcgen.cli.options.Settings;
import vcgen.encoding.Limits;
import vcgen.verifier.Verifier;

/**
 * The solver's limits.
 *
 * @deprecated use {@link Settings#verifierOptions}; a {@link Verifier} keeps the provers
 */
@Deprecated
public final class Solvers implements AutoCloseable {
  private Solvers() {}

  public static Limits limits(Settings settings) {
    return settings.verifierOptions().limits();
  }

  @Override
  public void close() {}
}
