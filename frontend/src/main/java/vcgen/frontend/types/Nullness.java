package vcgen.frontend.types;

/** What tests have established about a reference. */
public enum Nullness {
  NULL,
  NON_NULL,
  MAYBE;

  public Nullness join(Nullness other) {
    return this == other ? this : MAYBE;
  }
}
