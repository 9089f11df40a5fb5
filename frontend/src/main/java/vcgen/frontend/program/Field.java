package vcgen.frontend.program;

import org.jspecify.annotations.Nullable;

/** A reference field of {@code struct}, which points to a node of struct {@code target}. */
public record Field(String struct, String name, String target) implements Comparable<Field> {
  @Override
  public int compareTo(Field other) {
    int byStruct = struct.compareTo(other.struct);
    return byStruct != 0 ? byStruct : name.compareTo(other.name);
  }

  // Written out, as the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Field that
            && struct.equals(that.struct)
            && name.equals(that.name)
            && target.equals(that.target));
  }

  @Override
  public int hashCode() {
    return 31 * (31 * struct.hashCode() + name.hashCode()) + target.hashCode();
  }
}
