package vcgen.cfront.internal.tree;

import vcgen.frontend.source.Span;

/**
 * Where a piece of code is written. What a macro's body adds has the place of the macro's use.
 *
 * @param text what is written there, on one line
 * @param macro the macro whose body the code comes from, or an empty string
 */
public record Place(Span span, String text, String macro) {
  /** In a header, so that the call that leads there must stand for it. */
  public static final Place ELSEWHERE = new Place(new Span(1, 1, 1), "", "");

  public boolean inFile() {
    return !text.isEmpty();
  }

  public Place or(Place other) {
    return inFile() ? this : other;
  }
}
