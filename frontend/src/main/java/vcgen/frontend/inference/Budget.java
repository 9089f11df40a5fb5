package vcgen.frontend.inference;

import java.util.List;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputException;

/** The limits of inference. Past one, the file is refused instead of running on. */
final class Budget {
  static final int LIVE_NODES = 128;
  static final int CASES = 512;
  static final int STEPS = 100_000;

  private int steps;

  /** Counts one step of a proof, whose result is this shape. */
  void spend(Shape shape, Site site) {
    if (Math.max(shape.nodes.size(), shape.variables.size()) > LIVE_NODES) {
      throw past(site, "more than " + LIVE_NODES + " references are live here");
    }
    if (++steps > STEPS) {
      throw past(site, "typing this function takes more than " + STEPS + " steps");
    }
  }

  static void checkCases(int count, Site site) {
    if (count > CASES) {
      throw past(site, "more than " + CASES + " cases reach this place");
    }
  }

  private static InputException past(Site site, String message) {
    return new InputException(
        List.of(
            new Diagnostic(
                Diagnostic.Severity.ERROR,
                Code.LIMIT,
                site.span(),
                message,
                site.callChain(),
                null,
                "split the function, or finish with some references before taking others")));
  }
}
