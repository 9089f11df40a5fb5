package vcgen.editor.internal.fix;

/** Puts {@code text} in the place of the characters from {@code start} up to {@code end}. */
public record Splice(int start, int end, String text) {
  static Splice insert(int offset, String text) {
    return new Splice(offset, offset, text);
  }
}
