package vcgen.invariants.theory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One line of an action or a rule. */
sealed interface Statement {
  Place place();

  /** A state symbol or a kind of fact, with a name for each of its arguments. */
  record Pattern(Place place, String name, List<String> variables) {}

  /**
   * A named formula.
   *
   * @param framed for a side condition, the kind of fact that it restricts
   */
  record Clause(
      Place place, Use use, String name, @Nullable Pattern framed, String words, Expr formula)
      implements Statement {
    Key key() {
      return new Key(use, name);
    }
  }

  /** What a clause must share with one that it replaces, so that no hypothesis replaces a goal. */
  record Key(Use use, String name) {

    // Written out, as the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that && use.equals(that.use) && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return 31 * use.hashCode() + name.hashCode();
    }
  }

  /** What a clause is for. */
  enum Use {
    SAFE,
    GUARD,
    PREMISE,
    SHOWS
  }

  /** {@code symbol(variables) := value}. */
  record Update(Place place, Pattern target, Expr value) implements Statement {}

  /** {@code do block(arguments)}. */
  record Include(Place place, String block, List<Expr> arguments) implements Statement {}

  /** {@code frame fact(variables) becomes formula}; a fact that {@code ends} becomes true. */
  record Frame(Place place, Pattern fact, Expr becomes) implements Statement {}
}
