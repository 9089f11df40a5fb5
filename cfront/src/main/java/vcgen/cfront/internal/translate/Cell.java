package vcgen.cfront.internal.translate;

import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CVariable;

/** A local variable of the call at some depth; or, with no variable, a note of the translator's. */
record Cell(int depth, String name, @Nullable CVariable variable) implements Comparable<Cell> {
  static Cell of(int depth, CVariable variable) {
    return new Cell(depth, variable.name(), variable);
  }

  static Cell note(String name) {
    return new Cell(Integer.MAX_VALUE, name, null);
  }

  @Override
  public int compareTo(Cell other) {
    int order = Integer.compare(depth, other.depth);
    order = order != 0 ? order : Integer.compare(id(), other.id());
    return order != 0 ? order : name.compareTo(other.name);
  }

  private int id() {
    return variable == null ? 0 : variable.id();
  }
}
