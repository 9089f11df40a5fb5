package vcgen.frontend.program;

/** Whose words a message should use. It has no bearing on a proof. */
public enum Language {
  RCU,
  KERNEL,
  LIBURCU
}
