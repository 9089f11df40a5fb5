package vcgen.cfront.internal.parse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;

/** The names that a function has declared so far, inside those of its file. */
final class BlockScope {
  final FileScope file;

  private final boolean own;
  private final Deque<Map<String, Object>> blocks = new ArrayDeque<>();

  /** The code is the file's {@code own}, so that it has places, or else a header's. */
  BlockScope(FileScope file, boolean own) {
    this.file = file;
    this.own = own;
  }

  boolean own() {
    return own;
  }

  CPlace place(IASTNode node) {
    return own ? file.places.of(node) : CPlace.ELSEWHERE;
  }

  CPlace end(IASTNode node) {
    return own ? file.places.end(node) : CPlace.ELSEWHERE;
  }

  boolean inFunction() {
    return !blocks.isEmpty();
  }

  <T> T nested(Supplier<T> work) {
    blocks.push(new HashMap<>());
    T result = work.get();
    blocks.pop();
    return result;
  }

  /** Declares a name. Tags and labels have a prefix, as they do not hide other names. */
  void declare(String name, Object meaning) {
    if (inFunction()) {
      blocks.element().put(name, meaning);
    }
  }

  @Nullable Object local(String name) {
    for (Map<String, Object> block : blocks) {
      Object meaning = block.get(name);
      if (meaning != null) {
        return meaning;
      }
    }
    return null;
  }

  @Nullable Object meaning(String name) {
    Object local = local(name);
    return local != null ? local : file.meaning(name);
  }

  CVariable temporary(CType type) {
    return new CVariable(
        "", file.linker.next(), CVariable.Storage.TEMPORARY, type, CPlace.ELSEWHERE);
  }

  void unresolved(String name, CPlace at, boolean constant) {
    if (own) {
      file.unresolved.add(new FileScope.Unresolved(name, at, constant));
    }
  }
}
