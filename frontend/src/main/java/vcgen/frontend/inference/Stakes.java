package vcgen.frontend.inference;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import vcgen.frontend.types.Stake;

/** The stakes of a shape that is being edited. */
final class Stakes {
  /** The node that each is in. */
  final SortedMap<Stake, Integer> nodes = new TreeMap<>();

  Optional<Stake> find(Stake.Kind kind, int id) {
    return nodes.keySet().stream()
        .filter(stake -> stake.kind() == kind && Objects.equals(nodes.get(stake), id))
        .findFirst();
  }

  boolean has(Stake.Kind kind, int id) {
    return find(kind, id).isPresent();
  }

  boolean hasAny(int id) {
    return nodes.containsValue(id);
  }

  /** The nodes with a stake of this kind. */
  List<Integer> staked(Stake.Kind kind) {
    return kind.nodesIn(nodes);
  }

  int freeSlot(Stake.Kind kind) {
    BitSet taken = new BitSet();
    nodes.keySet().stream()
        .filter(stake -> stake.kind() == kind)
        .forEach(stake -> taken.set(stake.slot()));
    return taken.nextClearBit(0);
  }

  Stake add(Stake.Kind kind, int id, String detail) {
    Stake stake = new Stake(kind, freeSlot(kind), detail);
    nodes.put(stake, id);
    return stake;
  }

  /** Whether there was one to drop. */
  boolean drop(Stake.Kind kind, int id) {
    return find(kind, id).map(nodes::remove).isPresent();
  }

  void dropAll(int id) {
    nodes.values().removeIf(staked -> staked == id);
  }
}
