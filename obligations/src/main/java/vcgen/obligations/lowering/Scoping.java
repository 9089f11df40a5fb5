package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;

/**
 * Checks that an environment speaks only of its own nodes, so that no witness is confused with
 * another term.
 */
final class Scoping {
  private Scoping() {}

  static void check(Env env) {
    List<Integer> mentioned = new ArrayList<>(env.variables().values());
    env.distinct().forEach(pair -> mentioned.addAll(List.of(pair.low(), pair.high())));
    env.stakes()
        .values()
        .forEach(
            id ->
                RefusedException.unless(
                    env.nodes().containsKey(id), "an environment has a stake in no node"));
    env.nodes()
        .forEach(
            (id, node) -> {
              RefusedException.unless(
                  id > Env.NULL, "an environment gives a node a reserved number");
              mentioned.addAll(node.fields().values());
              if (node instanceof Node.Held held) {
                Optional.ofNullable(held.gap())
                    .ifPresent(gap -> mentioned.addAll(List.of(gap.last(), gap.target())));
              } else if (node instanceof Node.Linked) {
                RefusedException.unless(startsAtRoot(env, id), "a path does not start at the root");
              }
            });
    mentioned.forEach(id -> checkNode(env, id));
  }

  static void checkNode(Env env, int id) {
    RefusedException.unless(
        id == Env.ROOT || id == Env.NULL || env.nodes().containsKey(id),
        "it names a node that its environment does not have");
  }

  private static boolean startsAtRoot(Env env, int id) {
    int at = id;
    for (int steps = 0; steps < env.nodes().size(); steps++) {
      Link link = env.link(at);
      at = link == null ? at : link.parent();
    }
    return at == Env.ROOT;
  }
}
