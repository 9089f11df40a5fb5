package vcgen.frontend.source;

import java.util.Comparator;

/** A stretch of one source line. Lines and columns count from 1, in code points. */
public record Span(int line, int column, int length) implements Comparable<Span> {
  private static final Comparator<Span> ORDER =
      Comparator.comparingInt(Span::line)
          .thenComparingInt(Span::column)
          .thenComparingInt(Span::length);

  @Override
  public int compareTo(Span other) {
    return ORDER.compare(this, other);
  }
}
