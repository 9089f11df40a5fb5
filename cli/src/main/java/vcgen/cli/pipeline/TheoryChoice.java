package vcgen.cli.pipeline;

import vcgen.cli.options.Settings;
import vcgen.invariants.theory.Theory;
import vcgen.verifier.TheoryVerifier;

/**
 * The theory that {@code --theory} and {@code --without} ask for.
 *
 * @deprecated use {@link TheoryVerifier#load}
 */
@Deprecated
public final class TheoryChoice {
  private TheoryChoice() {}

  public static Theory of(Settings settings) {
    return TheoryVerifier.load(settings.verifierOptions());
  }
}
