package vcgen.frontend.internal.scalars;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mathematical integer, computed with no effect. As a condition, it is true unless it is 0. */
public sealed interface IntValue {
  IntValue UNKNOWN = new Unknown();

  /** The operator for an addition that cannot overflow. */
  String SUM = "sum";

  /** The operator for a change of sign that cannot overflow. */
  String NEGATIVE = "negative";

  /** A number. */
  record Constant(long number) implements IntValue {}

  /** What a variable holds now. */
  record Read(Scalar scalar) implements IntValue {}

  /** Any number, anew each time. */
  record Unknown() implements IntValue {

    // Written out, as the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Unknown;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  /**
   * The operators {@code == != < <= > >= !} give 0 or 1, as in C. Any but those and these two named
   * ones is some function of its operands, of which nothing more is known.
   */
  record Apply(String op, List<IntValue> operands) implements IntValue {
    public Apply {
      operands = List.copyOf(operands);
    }

    public Apply(String op, IntValue... operands) {
      this(op, List.of(operands));
    }
  }
}
