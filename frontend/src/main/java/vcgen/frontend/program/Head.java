package vcgen.frontend.program;

/**
 * A root, or with {@code many}, any number of roots of one kind. A root is a node that always
 * exists, and to which no field points.
 */
public record Head(String name, String struct, boolean many) {
  /** The step that leads to such a root in a path. No struct has this field. */
  public Field step() {
    return new Field("", name, struct);
  }
}
