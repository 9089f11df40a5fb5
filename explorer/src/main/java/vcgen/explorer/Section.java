package vcgen.explorer;

/** The critical section that a thread is in. */
public enum Section {
  NONE,
  READ,
  WRITE
}
