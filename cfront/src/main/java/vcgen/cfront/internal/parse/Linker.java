package vcgen.cfront.internal.parse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CVariable;

/**
 * What the files of one program share: exported functions, thread-local variables, a supply of
 * numbers.
 */
final class Linker {
  final Map<String, CFunction> exported = new HashMap<>();
  final Set<CVariable> threadLocal = new HashSet<>();
  private int last;

  int next() {
    return ++last;
  }
}
