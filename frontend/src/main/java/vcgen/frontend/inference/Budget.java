package vcgen.frontend.inference;

import java.util.List;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputException;

/** The limits of inference. Past one, the file is refused instead of running on. */
final class Budget {
  static final int LIVE_NODES = 128;
  static final int CASES = 512;
  static final int DEPTH = 1_000;
  static final int STEPS = 50_000;
  static final int FILE_STEPS = 100_000;

  private int steps;

  /** Counts one step of a proof, whose result is this shape. */
  void spend(Shape shape, Site site) {
    if (Math.max(shape.nodes.size(), shape.variables.size()) > LIVE_NODES) {
      throw past(
          site,
          "more than " + LIVE_NODES + " references are live here, in variables and known fields");
    }
    if (++steps > STEPS) {
      throw tooLong(site);
    }
  }

  /** Each edge takes a step at least, so a body with too many is refused before any work. */
  static void checkEdges(Body body) {
    if (body.edges().size() > STEPS) {
      throw tooLong(new Site(body.span(), List.of()));
    }
  }

  /** Checks the steps in the derivations of a file, up to and with that of this body. */
  static void checkFile(long steps, Body body) {
    if (steps > FILE_STEPS) {
      throw past(
          new Site(body.span(), List.of()),
          "with this function, the file's proof has more than " + FILE_STEPS + " steps");
    }
  }

  private static InputException tooLong(Site site) {
    return past(site, "typing this function takes more than " + STEPS + " steps");
  }

  /** Checks how many case splits and view shifts have come before one action. */
  static void checkDepth(int depth, Site site) {
    if (depth > DEPTH) {
      throw past(site, "this action needs more than " + DEPTH + " steps of preparation");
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
                "split the function or the file, or finish with some references before taking others")));
  }
}
