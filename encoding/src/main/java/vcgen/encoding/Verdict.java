package vcgen.encoding;

/** What became of a goal. */
public enum Verdict {
  PROVED,
  REFUTED,
  UNDECIDED
}
