package vcgen.obligations.lowering;

import java.util.HashMap;
import java.util.Map;

/** Numbers the later uses of a name: {@code x}, {@code x#2}, {@code x#3}. */
final class UniqueNames {
  private final Map<String, Integer> uses = new HashMap<>();

  String take(String name) {
    int use = uses.merge(name, 1, Integer::sum);
    return use == 1 ? name : name + "#" + use;
  }
}
