package vcgen.editor.internal.text;

import java.util.List;

/**
 * A statement, by its offsets in the text.
 *
 * @param parts the statements of a block, or the bodies of a compound statement
 */
public record Construct(Form form, int start, int end, List<Construct> parts) {
  /** What an edit must know of a statement. */
  public enum Form {
    BLOCK,
    /** An {@code if}, a loop, or anything else that governs a statement. */
    COMPOUND,
    SIMPLE
  }

  public Construct {
    parts = List.copyOf(parts);
  }

  boolean contains(int offset) {
    return start <= offset && offset < end;
  }
}
