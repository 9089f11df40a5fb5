package vcgen.frontend.program;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A reference variable. Each inlined call has its own.
 *
 * @param id unique within the entry point
 * @param name as the user wrote it; for a temporary, the expression it holds, such as {@code
 *     cur.next}
 */
public record Var(int id, String name, String struct, boolean temporary)
    implements Comparable<Var> {
  @Override
  public int compareTo(Var other) {
    return Integer.compare(id, other.id);
  }

  // Written out, as the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Var that
            && id == that.id
            && name.equals(that.name)
            && struct.equals(that.struct)
            && temporary == that.temporary);
  }

  @Override
  public int hashCode() {
    return Objects.hash(id, name, struct, temporary);
  }
}
