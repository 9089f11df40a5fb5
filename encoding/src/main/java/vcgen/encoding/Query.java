package vcgen.encoding;

/**
 * A satisfiability question. Its names are numbered, so two that differ only by a renaming are
 * equal, and equality compares all the text that the solver would read.
 */
record Query(Script background, Script own) {}
