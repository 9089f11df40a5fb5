package vcgen.frontend.program;

/** A reference field of {@code struct}, which points to a node of struct {@code target}. */
public record Field(String struct, String name, String target) implements Comparable<Field> {
  @Override
  public int compareTo(Field other) {
    int byStruct = struct.compareTo(other.struct);
    return byStruct != 0 ? byStruct : name.compareTo(other.name);
  }
}
