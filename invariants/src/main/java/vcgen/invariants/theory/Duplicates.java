package vcgen.invariants.theory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Refuses a name that one file declares twice, where the second would silently win. */
final class Duplicates {
  private static final int MAX_DECLARATIONS = 2000;

  private Duplicates() {}

  static void check(List<Declaration> declarations) {
    if (declarations.size() > MAX_DECLARATIONS) {
      throw declarations
          .get(MAX_DECLARATIONS)
          .place()
          .error("a file may have at most " + MAX_DECLARATIONS + " declarations");
    }
    Map<String, Place> seen = new HashMap<>();
    for (Declaration declaration : declarations) {
      String space =
          declaration instanceof Declaration.Definition definition
              ? definition.form().name()
              : declaration.getClass().getSimpleName();
      note(seen, space, declaration.name(), declaration.place());
      if (declaration instanceof Declaration.Faulty faulty) {
        check(faulty.body());
      } else if (declaration instanceof Declaration.Block block) {
        check(block);
      } else if (declaration instanceof Declaration.Extension extension) {
        check(extension.block());
      }
    }
  }

  private static void check(Declaration.Block block) {
    Map<String, Place> seen = new HashMap<>();
    for (Statement statement : block.body()) {
      if (statement instanceof Statement.Clause clause) {
        note(seen, "clause", clause.name(), clause.place());
      } else if (statement instanceof Statement.Frame frame) {
        note(seen, "frame", frame.fact().name(), frame.place());
      }
    }
  }

  private static void note(Map<String, Place> seen, String space, String name, Place place) {
    Place first = seen.putIfAbsent(space + " " + name, place);
    if (first != null) {
      throw place.error("'" + name + "' already appears on line " + first.line());
    }
  }
}
