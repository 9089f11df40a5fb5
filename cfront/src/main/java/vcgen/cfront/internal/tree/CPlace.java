package vcgen.cfront.internal.tree;

import vcgen.frontend.source.Span;

/**
 * Where a piece of code is written. What a macro's body adds has the place of the macro's use.
 *
 * @param text what is written there, on one line
 * @param macro the macro whose body the code comes from, or an empty string
 */
public record CPlace(Span span, String text, String macro) {
  /** In a header, so that the call that leads there must stand for it. */
  public static final CPlace ELSEWHERE = new CPlace(new Span(1, 1, 1), "", "");

  public boolean inFile() {
    return !text.isEmpty();
  }

  public CPlace or(CPlace other) {
    return inFile() ? this : other;
  }
}
