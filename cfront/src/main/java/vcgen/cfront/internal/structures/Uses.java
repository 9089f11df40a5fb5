package vcgen.cfront.internal.structures;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;

/** What a file does with each slot, on any path. */
final class Uses {
  /** Where each is first used through the RCU API by the file's own code. */
  final Map<Slot, CPlace> seeds = new LinkedHashMap<>();

  /** Those that any code uses through the RCU API, with the struct that a pointer leads to. */
  final Map<Slot, CType> marked = new LinkedHashMap<>();

  final Set<Slot> written = new HashSet<>();

  /** The list members that are entries, and not heads. */
  final Set<Slot> entries = new LinkedHashSet<>();

  /** The slots whose pointers are freed. */
  final Set<Slot> freed = new LinkedHashSet<>();

  /** The slots that are given memory which has just been allocated. */
  final Set<Slot> allocated = new HashSet<>();

  /** The list heads that are initialised by a call. */
  final Set<Slot> reset = new HashSet<>();

  /** The slots that are used as reference counts. */
  final Set<Slot> counts = new HashSet<>();

  /** The variables whose address is stored in an RCU pointer. */
  final Set<CVariable> published = new HashSet<>();

  /** The members from which {@code container_of} leads to their struct. */
  final Set<Member> contained = new LinkedHashSet<>();

  /** The structs that are freed after a grace period. */
  final Map<CType.Compound, CPlace> retired = new LinkedHashMap<>();

  /** Pairs of pointer slots, of which one gets the other's value. */
  final Set<List<Slot>> flows = new LinkedHashSet<>();

  /** The pointers that the file stores to with release semantics, but not through the RCU API. */
  final Map<Slot, CPlace> released = new LinkedHashMap<>();

  /** The members that it reaches through a union. */
  final Set<Member> overlaid = new HashSet<>();

  /** The structs that it allocates, or has a static variable of. */
  final Set<CType> made = new HashSet<>();

  /** Its stores through the RCU API to a place that is in no known slot. */
  final Set<CPlace> lost = new LinkedHashSet<>();

  /** The global pointers to the file's own structs that it accesses as if others might too. */
  final Map<Slot, CPlace> racy = new LinkedHashMap<>();

  /** Whether it has a read section of its own. */
  boolean reads;

  /** Whether it waits for a grace period anywhere. */
  boolean waits;

  private final Map<Slot, Slot> parents = new LinkedHashMap<>();

  /** Puts two list slots in one list. */
  void join(Slot a, Slot b) {
    Slot first = listOf(a);
    parents.put(first, listOf(b));
  }

  Slot listOf(Slot slot) {
    Slot parent = parents.computeIfAbsent(slot, same -> same);
    return parent.equals(slot) ? slot : listOf(parent);
  }

  /** The heads and entries of the list that a slot is in. */
  List<Slot> sameList(Slot slot) {
    Slot list = listOf(slot);
    return List.copyOf(parents.keySet()).stream()
        .filter(other -> listOf(other).equals(list))
        .toList();
  }
}
