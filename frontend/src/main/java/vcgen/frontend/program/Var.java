package vcgen.frontend.program;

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
}
