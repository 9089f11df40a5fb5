package vcgen.cfront.internal.translate;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.Accessor;

/** Notes what protects each access, and checks what the checker cannot see of an update's locks. */
record Protections(Move move) {
  /** The thread follows a pointer to a node. */
  void follow(Term node) {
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
          && !move.is(Move.Mark.CALLBACK)
          && !move.is(Move.Mark.ALONE)
          && !move.is(Move.Mark.LAST)
          && new Locking(move).held().isEmpty()) {
        Plan.Guard guard = from == null ? null : move.plan.guards.get(from);
        throw move.fault(
            Misuse.EXPOSED,
            node.spelling(),
            promise.function,
            guard == null || !Plan.isReal(guard.locks().iterator().next())
                ? "LOCK"
                : guard.locks().iterator().next());
      }
    }
  }

  /** Whether a load from somebody else's head gives a node whose uses are checked. */
  boolean checksForeign(int accessor) {
    if (Accessor.has(accessor, Accessor.RCU) && !move.now.inSection() && move.run.promise.excused) {
      move.assume(
          "protected",
          "what `"
              + move.run.promise.function
              + "` reads outside a read section is kept alive by a lock, as its owner requires");
      return false;
    }
    return Accessor.has(accessor, Accessor.RCU);
  }

  /**
   * The thread changes the structure under a head.
   *
   * @param certain whether the place is known to be shared; if not, the checker decides
   */
  void update(Term origin, boolean certain) {
    record(origin, true);
    if (move.plan.surveying || move.is(Move.Mark.ALONE) || move.is(Move.Mark.LAST)) {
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
      guard.locks().forEach(lock -> checkObject(lock, origin));
    } else if (certain) {
      throw unguarded(head.toString(), guard);
    } else {
      maybeUpdate();
    }
  }

  /** The program holds a guard as soon as updates are kept out, which is not enough to make one. */
  void maybeUpdate() {
    if (!move.is(Move.Mark.ALONE) && !move.is(Move.Mark.LAST)) {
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
    String clause = "`/* vcgen: holds " + (real ? missing : "LOCK") + " */`";
    String help =
        (real ? "take the lock" : "take one lock around every update")
            + (move.run.promise.hasCaller()
                ? "; or if the callers hold it, write "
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

  /** A lock in an object guards a head only if every user of the head comes to the same lock. */
  private void checkObject(Slot lock, Term head) {
    if (!lock.inObject() || head.equals(Term.UNKNOWN)) {
      return;
    }
    List<Term> addresses =
        move.now.notes(Locking.Held.class).stream()
            .filter(note -> ((Locking.Held) note.getValue().label()).lock().equals(lock))
            .map(note -> note.getValue().part(0))
            .toList();
    Slot slot = new Locator(move.plan).head(head);
    if (slot != null && move.plan.hasOwnLock(slot)) {
      // The checker would blame the code, when it may only be the translator that cannot tell.
      if (addresses.stream().noneMatch(address -> address.part(0).same(head.part(0)))
          && Stream.concat(addresses.stream(), Stream.of(head))
              .anyMatch(
                  address ->
                      !address.base().is(Term.Form.PARAMETER)
                          && !address.base().is(Term.Form.GLOBAL))) {
        throw move.refuse(Refusal.LOCK_OBJECT, lock);
      }
    } else if (addresses.stream()
        .noneMatch(
            address ->
                address.equals(Term.UNKNOWN)
                    || address.base().same(head.base())
                    || address.base().is(Term.Form.GLOBAL)
                        && address.spine().stream().noneMatch(step -> step.is(Term.Form.AT)))) {
      if (move.plan.file.strict()) {
        throw move.refuse(Refusal.LOCK_OBJECT, lock);
      }
      move.assume("same-lock", "every user of one `" + slot + "` comes to the same `" + lock + "`");
    }
  }

  private Set<Slot> exclusive() {
    return new Locking(move)
        .held().stream()
            .filter(held -> !held.shared())
            .map(Locking.Held::lock)
            .collect(Collectors.toSet());
  }

  private void record(Term origin, boolean updates) {
    if (!move.plan.surveying || move.is(Move.Mark.ALONE) || move.is(Move.Mark.LAST)) {
      return;
    }
    Slot head = new Locator(move.plan).head(origin);
    Set<Slot> locks = new LinkedHashSet<>();
    for (Map.Entry<Cell, Term> note : move.now.notes(Locking.Held.class)) {
      Locking.Held held = (Locking.Held) note.getValue().label();
      Term address = note.getValue().part(0);
      boolean closed = address.base().is(Term.Form.GLOBAL) || address.equals(Term.UNKNOWN);
      boolean inNode =
          move.plan.anatomy.primary(held.lock().owner()) != null
              && (head == null || !Objects.equals(head.owner(), held.lock().owner()));
      if (!(updates && held.shared()) && !inNode && (closed || head == null || head.inObject())) {
        locks.add(held.lock());
      }
    }
    boolean early = new Solitude(move).isEarly(origin);
    move.run.seen.accesses.add(
        new Sightings.Access(
            head,
            updates,
            locks,
            early,
            move.is(Move.Mark.OPENED),
            Arrays.stream(move.position()).boxed().toList(),
            move.place.span(),
            move.is(Move.Mark.CALLBACK)));
  }
}
