package vcgen.frontend.desugar;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions that a file need not declare. If it does declare one, its own wins. */
enum Builtin {
  UNLINK("Unlink", 2, Type.VOID),
  CALL_RCU("CallRcu", 2, Type.VOID),
  GET("Get", 1, Type.VOID),
  TRY_GET("TryGet", 1, Type.BOOL),
  PUT("Put", 1, Type.BOOL);

  private final String spelling;
  private final int arguments;
  private final boolean tests;

  Builtin(String spelling, int arguments, Type result) {
    this.spelling = spelling;
    this.arguments = arguments;
    this.tests = result.equals(Type.BOOL);
  }

  static @Nullable Builtin named(String name) {
    return Stream.of(values()).filter(one -> one.spelling.equals(name)).findFirst().orElse(null);
  }

  int arguments() {
    return arguments;
  }

  Type result() {
    return tests ? Type.BOOL : Type.VOID;
  }
}
