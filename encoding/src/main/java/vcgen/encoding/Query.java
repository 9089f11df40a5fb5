package vcgen.encoding;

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
}
