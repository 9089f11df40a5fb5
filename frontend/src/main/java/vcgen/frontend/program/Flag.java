package vcgen.frontend.program;

/** A tracked local bool. Its id is unique within the entry point. */
public record Flag(int id, String name) implements Comparable<Flag> {
  @Override
  public int compareTo(Flag other) {
    return Integer.compare(id, other.id);
  }
}
