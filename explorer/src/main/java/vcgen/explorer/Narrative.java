package vcgen.explorer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.source.Span;

/**
 * A faulting run, ready to be drawn as a table.
 *
 * @param start the initial heap, with a line for each node
 * @param threads the columns, in the order of their first rows
 * @param end the heap at the fault, and then what each thread holds
 * @param caveat a sentence, if the run rests on a guess about data that is not tracked
 */
public record Narrative(
    List<String> start,
    List<String> threads,
    List<Row> rows,
    List<String> end,
    @Nullable String caveat) {
  /** What a row has to do with the fault. */
  public enum Mark {
    NONE,
    /** It is the cause of a fault that comes later. */
    BLAMED,
    FAULT
  }

  /**
   * What one thread does next.
   *
   * @param span none for code that is not in the file
   * @param value what it loads or stores, unless the action says so already
   * @param guess whether it takes a branch that depends on data which is not tracked
   */
  public record Row(
      String thread,
      @Nullable Span span,
      String action,
      @Nullable String value,
      boolean guess,
      Mark mark) {
    /** The action with its value, and a mark if it is a guess. */
    public String text() {
      return action + (value == null ? "" : "  (" + value + ")") + (guess ? "  (a guess)" : "");
    }
  }

  public Narrative {
    start = List.copyOf(start);
    threads = List.copyOf(threads);
    rows = List.copyOf(rows);
    end = List.copyOf(end);
  }
}
