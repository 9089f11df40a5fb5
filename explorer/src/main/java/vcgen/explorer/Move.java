package vcgen.explorer;

import vcgen.frontend.program.Edge;

/** One way to go on from a state. */
sealed interface Move {
  /**
   * A thread takes an edge. If no thread has that id yet, the move starts one.
   *
   * @param choice the value that it picks, if its action picks one
   */
  record Take(int thread, Script script, Edge edge, int choice) implements Move {}

  /** Code outside the program does something to a node. */
  record Meddle(Step.Deed deed, int node) implements Move {}
}
