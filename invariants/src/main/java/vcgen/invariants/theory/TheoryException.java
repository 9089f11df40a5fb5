package vcgen.invariants.theory;

/** A theory cannot be used. The message gives the cause, without the place. */
public final class TheoryException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String path;
  private final int line;
  private final int column;
  private final String sourceLine;

  TheoryException(String path, int line, int column, String sourceLine, String message) {
    super(message);
    this.path = path;
    this.line = line;
    this.column = column;
    this.sourceLine = sourceLine;
  }

  /** A fault of the file as a whole. */
  TheoryException(String path, String message) {
    this(path, 0, 0, "", message);
  }

  public String path() {
    return path;
  }

  /** The line, from 1, or 0 if the fault has no one place. */
  public int line() {
    return line;
  }

  /** The column, from 1, in code points. */
  public int column() {
    return column;
  }

  public String sourceLine() {
    return sourceLine;
  }
}
