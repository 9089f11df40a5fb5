package vcgen.frontend.desugar;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vcgen.frontend.syntax.RcuParser.NameContext;

/** The local variables in sight at some place in one function. */
final class Scope {
  private final Declarations declarations;
  private final Deque<Map<String, Binding>> blocks = new ArrayDeque<>(List.of(new HashMap<>()));

  Scope(Declarations declarations) {
    this.declarations = declarations;
  }

  /** Runs {@code body} in a block of its own. */
  void nested(Runnable body) {
    blocks.push(new HashMap<>());
    body.run();
    blocks.pop();
  }

  void declare(NameContext name, Binding binding) {
    Declarations.declare(blocks.element(), "variable", name, binding);
  }

  Binding lookup(NameContext name) {
    String text = name.getText();
    for (Map<String, Binding> block : blocks) {
      Binding binding = block.get(text);
      if (binding != null) {
        return binding;
      }
    }
    return declarations.global(name);
  }
}
