package vcgen.encoding;

import java.util.List;

/** A piece of SMT-LIB: assertions, and the declarations that they add to those before them. */
record Script(List<String> declarations, String assertions) {
  String text() {
    return String.join("", declarations) + assertions;
  }
}
