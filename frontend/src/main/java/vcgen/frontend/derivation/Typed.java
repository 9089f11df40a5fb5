package vcgen.frontend.derivation;

import java.util.Map;
import vcgen.frontend.types.Env;

/** An environment, with what messages call its nodes. The labels have no bearing on a proof. */
public record Typed(Env env, Map<Integer, Label> labels) {
  /** The user's name for a node, and the line where it got its type. */
  public record Label(String name, int line) {}

  public Typed {
    labels = Map.copyOf(labels);
  }
}
