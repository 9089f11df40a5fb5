package vcgen.cfront.internal.parse;

import java.util.HashMap;
import java.util.Map;
import vcgen.cfront.internal.tree.CFunction;

/** What the files of one program share: their exported functions, and a supply of numbers. */
final class Linker {
  final Map<String, CFunction> exported = new HashMap<>();
  private int last;

  int next() {
    return ++last;
  }
}
