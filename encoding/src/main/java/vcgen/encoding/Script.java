package vcgen.encoding;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of SMT-LIB: assertions, and the declarations that they add to those before them. */
record Script(List<String> declarations, String assertions) {
  String text() {
    return String.join("", declarations) + assertions;
  }

  // Written out, as the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Script that
            && declarations.equals(that.declarations)
            && assertions.equals(that.assertions));
  }

  @Override
  public int hashCode() {
    return 31 * declarations.hashCode() + assertions.hashCode();
  }
}
