package vcgen.frontend.types;

/** The critical section that a thread is in. */
public enum Mode {
  OUTSIDE,
  READ,
  WRITE
}
