package vcgen.frontend.program;

/** A lock. */
public sealed interface Mutex {
  /** What {@code WriteBegin} takes when it has no argument. */
  Named DEFAULT = new Named("");

  /** One lock for the whole program. */
  record Named(String name) implements Mutex {}

  /** The lock that belongs to the root in this variable, and to no other. */
  record Own(Var root) implements Mutex {}
}
