package vcgen.invariants.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An uninterpreted relation or function. */
public record Symbol(String name, List<Sort> parameters, Sort result) {
  public Symbol {
    parameters = List.copyOf(parameters);
  }

  // Written out for speed, like those of Term.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Symbol that
            && name.equals(that.name)
            && parameters.equals(that.parameters)
            && result.equals(that.result));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
