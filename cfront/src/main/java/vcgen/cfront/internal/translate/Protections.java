package vcgen.cfront.internal.translate;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.Accessor;

/** Notes what protects each access, and checks what the checker cannot see of an update's locks. */
record Protections(Stride move) {
  /** The thread follows a pointer to a node. */
  void follow(CTerm node) {
    NodeFacts facts = node.facts();
    Locator locator = new Locator(move.plan);
    Slot from = locator.head(node.source());
    if (!facts.solid() && from != null && facts.entry() == null) {
      move.run.seen.trusted.add(from);
    }
    if (facts.status() == NodeFacts.Status.LINKED
        && !facts.sheltered()
        && facts.references() == 0
        && !move.now.inSection()) {
      record(node.origin(), false);
      Promise promise = move.run.promise;
      if (facts.has(NodeFacts.Trait.EXPOSED)
          && promise.hasCaller()
          && !move.is(Stride.Mark.CALLBACK)
          && !move.is(Stride.Mark.ALONE)
          && !move.is(Stride.Mark.LAST)
          && new Locking(move).held().isEmpty()) {
        Plan.Guard guard = from == null ? null : move.plan.guards.get(from);
        throw move.fault(
            Misuse.EXPOSED,
            node.spelling(),
            promise.function,
            forCallers(guard == null ? null : guard.locks().iterator().next()));
      }
    }
  }

  /** Whether a load from somebody else's head gives a node whose uses are checked. */
  boolean checksForeign(int accessor) {
    if (Accessor.has(accessor, Accessor.RCU)
        && !move.now.inSection()
        && (move.run.promise.excused
            || (Accessor.has(accessor, Accessor.VOUCHED) && !move.plan.file.strict()))) {
      move.assume(
          "protected",
          "what `"
              + move.run.promise.function
              + "` reads outside a read section is kept alive in another way, as its owner"
              + " requires");
      return false;
    }
    return Accessor.has(accessor, Accessor.RCU);
  }

  /**
   * The thread changes the structure under a head.
   *
   * @param certain whether the place is known to be shared; if not, the checker decides
   */
  void update(CTerm origin, boolean certain) {
    record(origin, true);
    if (move.plan.surveying || move.is(Stride.Mark.ALONE) || move.is(Stride.Mark.LAST)) {
      return;
    }
    Slot head = new Locator(move.plan).head(origin);
    Set<Slot> heads = move.plan.anatomy.heads().keySet();
    head = head == null && heads.size() == 1 ? heads.iterator().next() : head;
    if (head == null) {
      maybeUpdate();
      return;
    }
    Plan.Guard guard = move.plan.guards.get(head);
    if (guard != null && exclusive().containsAll(guard.locks())) {
      guard.locks().forEach(lock -> new LockPlaces(move).check(lock, origin));
    } else if (certain) {
      throw unguarded(head.toString(), guard);
    } else {
      maybeUpdate();
    }
  }

  /** The program holds a guard as soon as updates are kept out, which is not enough to make one. */
  void maybeUpdate() {
    if (!move.is(Stride.Mark.ALONE) && !move.is(Stride.Mark.LAST)) {
      Locking locking = new Locking(move);
      for (Plan.Guard guard : move.plan.guards.values()) {
        if (locking.held().stream().anyMatch(held -> guard.locks().contains(held.lock()))
            && !exclusive().containsAll(guard.locks())) {
          throw unguarded(move.plan.anatomy.name(), guard);
        }
      }
    }
  }

  private Detour unguarded(String head, Plan.@Nullable Guard guard) {
    Slot missing =
        guard == null
            ? null
            : guard.locks().stream()
                .filter(lock -> !exclusive().contains(lock))
                .findFirst()
                .orElse(null);
    boolean real = missing != null && Plan.isReal(missing);
    String clause = "`/* vcgen: holds " + forCallers(missing) + " */`";
    String help =
        (real ? "take the lock" : "take one lock around every update")
            + (move.run.promise.hasCaller()
                ? "; or if the callers hold "
                    + (real && !forCallers(missing).equals("LOCK") ? "it" : "one")
                    + ", write "
                    + clause
                    + " before `"
                    + move.run.promise.function
                    + "`, and if no other thread is left, `alone` or `last`"
                : "");
    return move.fault(
        Misuse.UNGUARDED,
        head,
        real ? "holding `" + missing + "` for writing" : "a lock that keeps other updates out",
        help);
  }

  /** The lock to name in a clause. Callers can only hold another than the function takes. */
  private String forCallers(@Nullable Slot lock) {
    return lock != null
            && Plan.isReal(lock)
            && !move.plan.taken.getOrDefault(move.run.promise.function, Set.of()).contains(lock)
        ? lock.toString()
        : "LOCK";
  }

  private Set<Slot> exclusive() {
    return new Locking(move)
        .held().stream()
            .filter(held -> !held.shared())
            .map(Locking.Held::lock)
            .collect(Collectors.toSet());
  }

  private void record(CTerm origin, boolean updates) {
    if (!move.plan.surveying || move.is(Stride.Mark.ALONE) || move.is(Stride.Mark.LAST)) {
      return;
    }
    Slot head = new Locator(move.plan).head(origin);
    Set<Slot> locks = new LinkedHashSet<>();
    for (Map.Entry<Cell, CTerm> note : move.now.notes(Locking.Held.class)) {
      Locking.Held held = (Locking.Held) note.getValue().label();
      CTerm address = note.getValue().part(0);
      boolean closed = address.base().is(CTerm.Form.GLOBAL) || address.equals(CTerm.UNKNOWN);
      boolean inNode =
          move.plan.anatomy.primary(held.lock().owner()) != null
              && (head == null || !Objects.equals(head.owner(), held.lock().owner()));
      if (!(updates && held.shared()) && !inNode && (closed || head == null || head.inObject())) {
        locks.add(held.lock());
      }
    }
    if (updates && locks.isEmpty()) {
      move.now.marks.add(Stride.Mark.UPDATED_BARE);
    }
    boolean early = new Solitude(move).isEarly(origin);
    move.run.seen.accesses.add(
        new Sightings.Access(
            head,
            updates,
            locks,
            early,
            move.is(Stride.Mark.OPENED),
            Arrays.stream(move.position()).boxed().toList(),
            move.place.span(),
            move.is(Stride.Mark.CALLBACK)));
  }
}
