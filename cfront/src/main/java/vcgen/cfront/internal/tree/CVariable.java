package vcgen.cfront.internal.tree;

import org.jspecify.annotations.Nullable;

/**
 * A declared variable, or a temporary.
 *
 * @param id tells it from others of its name; it is 0 if other files can name it too
 */
public record CVariable(String name, int id, Storage storage, CType type, CPlace at) {
  /** How long it lives, and who sees it. */
  public enum Storage {
    TEMPORARY,
    PARAMETER,
    LOCAL,
    STATIC,
    EXTERN
  }

  public boolean global() {
    return storage == Storage.STATIC || storage == Storage.EXTERN;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CVariable that && id == that.id && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return id * 31 + name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
