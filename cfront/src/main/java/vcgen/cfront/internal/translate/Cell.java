package vcgen.cfront.internal.translate;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CVariable;

/** A local variable of the call at some depth; or, with no variable, a note of the translator's. */
record Cell(int depth, String name, @Nullable CVariable variable) implements Comparable<Cell> {
  private static final Comparator<Cell> ORDER =
      Comparator.comparingInt(Cell::depth)
          .thenComparingInt((Cell cell) -> cell.variable == null ? 0 : cell.variable.id())
          .thenComparing(Cell::name);

  static Cell of(int depth, CVariable variable) {
    return new Cell(depth, variable.name(), variable);
  }

  static Cell note(String name) {
    return new Cell(Integer.MAX_VALUE, name, null);
  }

  @Override
  public int compareTo(Cell other) {
    return ORDER.compare(this, other);
  }
}
