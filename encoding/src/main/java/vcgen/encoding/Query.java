package vcgen.encoding;

import org.jspecify.annotations.Nullable;

/**
 * A satisfiability question. Its names are numbered, so two that differ only by a renaming are
 * equal, and equality compares all the text that the solver would read.
 *
 * @param brief whether it is worth only a short try, in which Z3 does not look for a model
 */
record Query(Script background, Script own, boolean brief) {
  Query(Script background, Script own) {
    this(background, own, false);
  }

  Query briefly() {
    return new Query(background, own, true);
  }

  // Written out, as the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Query that
            && background.equals(that.background)
            && own.equals(that.own)
            && brief == that.brief);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * background.hashCode() + own.hashCode()) + Boolean.hashCode(brief);
  }
}
