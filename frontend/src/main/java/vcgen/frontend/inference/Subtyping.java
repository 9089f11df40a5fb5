package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;

/** Names a view shift after the subtyping rule that does most of its work. */
final class Subtyping {
  private Subtyping() {}

  static Rule name(Env before, Env after, boolean atBackEdge) {
    if (!paths(before).containsAll(paths(after))) {
      return atBackEdge ? Rule.REINDEX : Rule.WIDEN_PATH;
    }
    return before.variables().size() > after.variables().size() ? Rule.FORGET : Rule.WIDEN_MAP;
  }

  private static Set<List<Object>> paths(Env env) {
    Set<List<Object>> paths = new HashSet<>();
    env.variables()
        .forEach(
            (variable, id) -> {
              List<Object> path = new ArrayList<>(List.of(variable));
              for (Link link = env.link(id); link != null; link = env.link(link.parent())) {
                path.add(link.from(Env.ROOT));
              }
              paths.add(path);
            });
    return paths;
  }
}
