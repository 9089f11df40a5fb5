package vcgen.frontend.derivation;

import java.util.Map;
import vcgen.frontend.types.Env;

/** What holds after a step. */
public sealed interface Next {
  /** The witness that stands for the value that the step loads, peeks at or allocates. */
  int RESULT = -1;

  /** The witness for one of several such values, counting from 0. */
  static int result(int index) {
    return RESULT - index;
  }

  /**
   * A new environment.
   *
   * @param witnesses for a node of it, the node before the step that it is, or RESULT; by default
   *     the one with the same number
   */
  record To(Typed typed, Map<Integer, Integer> witnesses, Proof then) implements Next {
    public int witness(int node) {
      return node == Env.ROOT || node == Env.NULL ? node : witnesses.getOrDefault(node, node);
    }
  }

  /** The steps with no environment after them. */
  enum End implements Next {
    /** The step's condition contradicts the environment. */
    IMPOSSIBLE,
    /** The thread is over. */
    EXITED,
    /** The step of a failed proof faults, so there is no state after it to speak of. */
    FAULTED
  }
}
