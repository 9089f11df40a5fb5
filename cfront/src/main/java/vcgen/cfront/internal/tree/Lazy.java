package vcgen.cfront.internal.tree;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed once, when it is first needed. It is for one thread. */
public final class Lazy<T> implements Supplier<T> {
  private @Nullable Supplier<T> compute;
  private @Nullable T value;

  private Lazy(Supplier<T> compute) {
    this.compute = compute;
  }

  public static <T> Supplier<T> of(Supplier<T> compute) {
    return new Lazy<>(compute);
  }

  @Override
  public T get() {
    if (compute != null) {
      value = compute.get();
      compute = null;
    }
    return Objects.requireNonNull(value);
  }
}
