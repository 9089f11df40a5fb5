package vcgen.obligations.lowering;

import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.program.Action;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Node;

/**
 * What a step in a forest needs beyond the safety conditions of the theory's actions. Each is read
 * off the environment before the step, which is proved.
 */
final class Provisos {
  private Provisos() {}

  static void check(Action action, Ghost ghost, Env env) {
    boolean plain =
        (action instanceof Action.Store store && store.plain())
            || (action instanceof Action.Displace displace && displace.plain());
    // Only a splice makes a node live, and all that is below a linked one is live already.
    if (plain && ghost instanceof Ghost.Splice splice && !env.exclusion().alone()) {
      RefusedException.unless(
          splice.stay().stream().allMatch(id -> id == Env.NULL || env.link(id) != null),
          "a plain store publishes a node");
    }
    // The theory sees only that a tree is given away, and not that its count must be above zero.
    if (action instanceof Action.Count count && ghost instanceof Ghost.Handover) {
      Node node = env.nodes().get(env.variables().getOrDefault(count.base(), Env.NULL));
      RefusedException.unless(
          node instanceof Node.Held held && !held.spent(),
          "it hands over a reference that the thread does not have");
    }
  }
}
