package vcgen.frontend.derivation;

import java.util.List;
import vcgen.frontend.program.Field;

/** The change of ghost state that goes with a step. Numbers are nodes of the environment before. */
public sealed interface Ghost {
  Ghost NONE = new None();

  /** Only what the action always does, and the forgetting of variables. */
  record None() implements Ghost {}

  /** A store takes this node out of the tree. */
  record Unlink(int node) implements Ghost {}

  /** A store puts a fresh node in the place of this one. */
  record Replace(int node) implements Ghost {}

  /** A store publishes a fresh node, from whose {@code field} the old value hangs. */
  record Insert(Field field) implements Ghost {}

  /** The argument of a free is null. */
  record FreeNull() implements Ghost {}

  /** Names the value of a field, without loading it. */
  record Peek(int node, Field field) implements Ghost {}

  /** Gives up publishing a fresh node, which becomes freeable. */
  record Abandon(int node) implements Ghost {}

  /** For each claim of an annotation, the node that each step of its path leads to. */
  record Paths(List<List<Integer>> nodes) implements Ghost {}
}
