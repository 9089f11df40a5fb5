package vcgen.invariants.query;

import vcgen.invariants.formula.Term;

/**
 * A formula with a name and a meaning.
 *
 * @param words what it says, for a user
 * @param line the line of the program that it comes from, or 0
 */
public record Fact(String name, String words, Term formula, int line) {
  public Fact(String name, String words, Term formula) {
    this(name, words, formula, 0);
  }

  /** Whether it has this name, or is a part of it, as UNQR.order is of UNQR. */
  public boolean isPartOf(String whole) {
    return name.equals(whole) || name.startsWith(whole + ".");
  }
}
