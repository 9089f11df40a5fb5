package vcgen.frontend.desugar;

import org.jspecify.annotations.Nullable;

/** The type of an expression in the C-like sense: a scalar, a lock, or a reference to a struct. */
record Type(String name, boolean reference) {
  static final Type INT = new Type("int", false);
  static final Type BOOL = new Type("bool", false);
  static final Type VOID = new Type("void", false);

  static final Type LOCK = new Type("Lock", false);

  /** The type of {@code null} and {@code new}, which fit every struct. */
  static final Type ANY_STRUCT = new Type("", true);

  static Type struct(String name) {
    return new Type(name, true);
  }

  boolean isScalar() {
    return equals(INT) || equals(BOOL);
  }

  /** The type in a sentence. */
  String described() {
    if (reference) {
      return name.isEmpty() ? "a reference" : "a reference to `" + name + "`";
    }
    return switch (name) {
      case "int" -> "an `int`";
      case "bool" -> "a `bool`";
      case "Lock" -> "a `Lock`";
      default -> "`void`";
    };
  }

  // Written out, as the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Type that && name.equals(that.name) && reference == that.reference;
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + Boolean.hashCode(reference);
  }
}
