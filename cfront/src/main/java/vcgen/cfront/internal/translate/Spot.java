package vcgen.cfront.internal.translate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.Member;

/** What lies at an address. */
sealed interface Spot {
  /**
   * A part of a node.
   *
   * @param link the link that it is, or lies in
   * @param step the member of the list type, if it is one in a list entry
   */
  record InNode(CTerm node, CTerm address, @Nullable Member link, @Nullable Member step)
      implements Spot {}

  /** A head, at {@code address}, or one member of its list type. */
  record AtHead(Slot slot, CTerm address, @Nullable Member step) implements Spot {}

  /** A part of a local variable. The path is not {@code exact} if it passes an array or a union. */
  record InCell(Cell cell, List<Member> path, boolean exact) implements Spot {}

  /** A part of something with a node's type, which was not found in the structure. */
  record InStranger(CTerm stranger, Anatomy.Kind kind, @Nullable Member link) implements Spot {}

  /** No memory: it is reached from the end of a list, or from a pointer with no node. */
  record Nowhere(Misuse misuse) implements Spot {}

  /** Untracked memory. */
  record Elsewhere() implements Spot {}
}
