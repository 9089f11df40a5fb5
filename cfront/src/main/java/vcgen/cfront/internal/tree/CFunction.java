package vcgen.cfront.internal.tree;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A function. There is one object for each, whose body is converted when it is first needed. */
public final class CFunction {
  /** Where it is defined. */
  public enum Home {
    /** In the file that is checked, or in a file that it includes for its code. */
    FILE,
    HEADER,
    MODEL,
    /** It is only declared. */
    EXTERNAL,
    UNDECLARED
  }

  /**
   * A function's parameters and body.
   *
   * @param end its closing brace
   */
  public record Definition(List<CVariable> parameters, Stmt body, CPlace end) {}

  /** Clauses of a contract, from a comment or an attribute. */
  public record Mark(String text, CPlace at, boolean comment) {}

  /** What a function's declarations say. */
  public record Header(
      String name,
      CType.Signature type,
      List<String> parameters,
      boolean exported,
      List<Mark> marks,
      CPlace at) {}

  private final Header header;
  private final Home home;
  private final Supplier<Definition> definition;

  public CFunction(Header header, Home home, Supplier<Definition> definition) {
    this.header = header;
    this.home = home;
    this.definition = Lazy.of(definition);
  }

  /** A function with no body. */
  public static CFunction declared(Header header, Home home) {
    return new CFunction(header, home, () -> new Definition(List.of(), Stmt.NOTHING, header.at()));
  }

  public Header header() {
    return header;
  }

  public String name() {
    return header.name();
  }

  public CType.Signature type() {
    return header.type();
  }

  public CPlace at() {
    return header.at();
  }

  public Home home() {
    return home;
  }

  public boolean defined() {
    return home != Home.EXTERNAL && home != Home.UNDECLARED;
  }

  public Definition definition() {
    return definition.get();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** By name, so that the order of a hash table is the same in every run. */
  @Override
  public int hashCode() {
    return name().hashCode();
  }

  @Override
  public String toString() {
    return name();
  }
}
