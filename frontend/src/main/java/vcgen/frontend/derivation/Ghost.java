package vcgen.frontend.derivation;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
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

  /**
   * For each claim of an annotation, the node that each step of its path leads to. In a forest, the
   * root comes first.
   */
  record Paths(List<List<Integer>> nodes) implements Ghost {}

  /** A reader observes the value that it loads. */
  record Observe() implements Ghost {}

  /**
   * The trees of some nodes come to lie below a field of an owned node.
   *
   * @param inner whether that node is the last of a chain, so that others lie above it
   */
  record Hang(int node, Field field, List<Integer> below, boolean inner) {}

  /**
   * A store changes a forest.
   *
   * @param old what the field held, or NULL if all of that stays
   * @param stay the nodes that lie below the field afterwards, each with its tree
   * @param singles the nodes that leave and become trees by themselves
   * @param severed the nodes that leave, and come away from a chain that leaves with them
   * @param tokens for each of these slots, the weak node whose first reference becomes that token
   */
  record Splice(
      int old,
      List<Integer> stay,
      List<Hang> hangs,
      List<Integer> singles,
      List<Integer> severed,
      SortedMap<Integer, Integer> tokens)
      implements Ghost {}

  /** Names the node that holds this linked one. */
  record Parent(int node) implements Ghost {}

  /** Owned trees become one. */
  record Fold(List<Hang> hangs) implements Ghost {}

  /** An owned tree becomes its top and its subtrees. The values of these fields are the results. */
  record Unfold(int node, List<Field> fields) implements Ghost {}

  /** What a thread that is alone has unlinked becomes freeable. */
  record Expire() implements Ghost {}

  /** Owned nodes become one tree, which is freed at once or after a grace period. */
  record Handover(List<Hang> hangs, boolean atOnce) implements Ghost {}

  /** A node that the caller would take back is not the thread's. */
  record Keep() implements Ghost {}

  /** A callback's thread gets the trees of these nodes, and starts in this environment. */
  record Spawn(List<Integer> nodes, Typed start, Map<Integer, Integer> witnesses)
      implements Ghost {}

  /**
   * The counted reference that a step takes or drops.
   *
   * @param first whether it is the node's first, which becomes a token for the purpose
   * @param hangs what makes one tree of that node and its parts
   */
  record Token(int slot, boolean first, List<Hang> hangs) implements Ghost {}
}
