package vcgen.explorer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Struct;

/**
 * A heap node. Nodes are known by their position in the heap, where the roots come first. A freed
 * node keeps its position, so no address is used twice.
 *
 * @param children the value of each reference field, in the order of the struct. A value below
 *     {@link #NULL} is wild: it is neither null nor any node.
 * @param owner the thread that allocated or unlinked it, or that dropped its last reference
 * @param retiredAt when the grace period began that it waits for
 * @param above the node that it hangs from, or last did; a field to it in any other node is stale
 * @param count its reference count, if its struct has one
 * @param lent how many of those references are with code outside the program
 */
public record Node(
    Struct struct,
    List<Integer> children,
    Status status,
    int owner,
    int retiredAt,
    int above,
    int count,
    int lent) {
  public static final int ROOT = 0;
  public static final int NULL = -1;
  static final int NOBODY = -1;

  /** The owner of a node that may have gone to the caller along with another. */
  static final int CALLER = -4;

  /** Where a node is in its life. */
  public enum Status {
    FRESH,
    LINKED,
    UNLINKED,
    RETIRED,
    FREED
  }

  /** A node with no count. */
  public Node(Struct struct, List<Integer> children, Status status, int owner, int retiredAt) {
    this(struct, children, status, owner, retiredAt, NULL, 0, 0);
  }

  static Node blank(Struct struct, Status status, int owner) {
    return new Node(struct, Collections.nCopies(struct.fields().size(), NULL), status, owner, 0);
  }

  static boolean isWild(int value) {
    return value < NULL;
  }

  public int child(Field field) {
    return children.get(struct.fields().indexOf(field));
  }

  /** Whether it is outside the structure, and somebody has yet to free it. */
  boolean isDetached() {
    return status == Status.FRESH || status == Status.UNLINKED;
  }

  boolean isGone() {
    return status == Status.RETIRED || status == Status.FREED;
  }

  Node with(Field field, int child) {
    List<Integer> changed = new ArrayList<>(children);
    changed.set(struct.fields().indexOf(field), child);
    return new Node(struct, List.copyOf(changed), status, owner, retiredAt, above, count, lent);
  }

  Node become(Status next, int nextOwner) {
    return new Node(struct, children, next, nextOwner, 0, above, count, lent);
  }

  Node ownedBy(int thread) {
    return become(status, thread);
  }

  Node waitingSince(int now) {
    return new Node(struct, children, status, owner, now, above, count, lent);
  }

  Node below(int parent) {
    return new Node(struct, children, status, owner, retiredAt, parent, count, lent);
  }

  Node counted(int moreCount, int moreLent) {
    return new Node(
        struct, children, status, owner, retiredAt, above, count + moreCount, lent + moreLent);
  }
}
