package vcgen.frontend.program;

/** An action that leads from one point of a body to another. */
public record Edge(int from, int to, Action action, Site site) {
  /** Whether it starts a loop's next round. Every endless run keeps crossing such edges. */
  public boolean goesBack() {
    return to <= from;
  }
}
