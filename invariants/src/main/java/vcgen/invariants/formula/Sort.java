package vcgen.invariants.formula;

import org.jspecify.annotations.Nullable;

/** A sort of the logic. */
public record Sort(String name) {
  public static final Sort BOOL = new Sort("Bool");

  // Written out for speed, like those of Term.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Sort that && name.equals(that.name));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
