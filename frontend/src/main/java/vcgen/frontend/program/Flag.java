package vcgen.frontend.program;

/**
 * A tracked local bool. Its id is unique within the entry point.
 *
 * @param derived whether it is no variable of the program, but the outcome of a test of integers
 */
public record Flag(int id, String name, boolean derived) implements Comparable<Flag> {
  public Flag(int id, String name) {
    this(id, name, false);
  }

  @Override
  public int compareTo(Flag other) {
    return Integer.compare(id, other.id);
  }
}
