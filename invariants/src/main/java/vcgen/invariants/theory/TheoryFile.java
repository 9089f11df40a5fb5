package vcgen.invariants.theory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The contents of one file.
 *
 * @param parent the theory that it extends
 */
record TheoryFile(@Nullable Parent parent, List<Declaration> declarations) {
  /** A built-in theory's name, or a path from the folder of the file. */
  record Parent(Place place, String name) {}
}
