package vcgen.frontend.types;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * Something that the thread has in a node, whatever the node's type.
 *
 * @param slot tells stakes of one kind apart; that of a part is the slot of its token
 * @param detail the head of a reserved node, or the field that holds a part
 */
public record Stake(Kind kind, int slot, String detail) implements Comparable<Stake> {
  private static final Comparator<Stake> ORDER =
      Comparator.comparing(Stake::kind).thenComparingInt(Stake::slot).thenComparing(Stake::detail);

  /** The kinds of stake. */
  public enum Kind {
    /** It holds the lock of this root. */
    LOCK,
    /** By contract, no other thread unlinks the node. */
    RESERVED,
    /** It has a counted reference to the node. */
    TOKEN,
    /** It dropped the last reference to this linked node, and must unlink it. */
    CLAIM,
    /** The node is a part of one for which it has a token. */
    PART;

    /** The nodes that the stakes of this kind are in. */
    public List<Integer> nodesIn(SortedMap<Stake, Integer> stakes) {
      return stakes.isEmpty()
          ? List.of()
          : stakes.entrySet().stream()
              .filter(entry -> entry.getKey().kind() == this)
              .map(Map.Entry::getValue)
              .toList();
    }
  }

  @Override
  public int compareTo(Stake other) {
    return ORDER.compare(this, other);
  }
}
