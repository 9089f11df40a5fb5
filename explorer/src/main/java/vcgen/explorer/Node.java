package vcgen.explorer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Struct;

/**
 * A heap node. Nodes are known by their position in the heap, where the root comes first. A freed
 * node keeps its position: every use of its address is a fault, so reuse could not be observed.
 *
 * @param children the value of each reference field, in the order of the struct
 * @param owner the thread that allocated or unlinked it, while it is fresh or unlinked
 * @param retiredAt when it was handed to {@code FreeRcu}
 */
public record Node(Struct struct, List<Integer> children, Status status, int owner, int retiredAt) {
  public static final int ROOT = 0;
  public static final int NULL = -1;
  static final int NOBODY = -1;

  /** Where a node is in its life. */
  public enum Status {
    FRESH,
    LINKED,
    UNLINKED,
    RETIRED,
    FREED
  }

  static Node blank(Struct struct, Status status, int owner) {
    return new Node(struct, Collections.nCopies(struct.fields().size(), NULL), status, owner, 0);
  }

  public int child(Field field) {
    return children.get(struct.fields().indexOf(field));
  }

  Node with(Field field, int child) {
    List<Integer> changed = new ArrayList<>(children);
    changed.set(struct.fields().indexOf(field), child);
    return new Node(struct, List.copyOf(changed), status, owner, retiredAt);
  }

  Node become(Status next, int nextOwner) {
    return new Node(struct, children, next, nextOwner, 0);
  }

  Node retire(int now) {
    return new Node(struct, children, Status.RETIRED, NOBODY, now);
  }
}
