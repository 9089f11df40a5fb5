package vcgen.frontend.source;

/** A decoded file, whose lines all end in a line feed. */
public record Source(String path, String text) {
  /** The text of a line, or nothing if the file has no such line. */
  public String line(int number) {
    return text.lines().skip(Math.max(0, number - 1)).findFirst().orElse("");
  }
}
