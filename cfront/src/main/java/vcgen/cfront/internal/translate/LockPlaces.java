package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import vcgen.cfront.internal.structures.Slot;

/**
 * A lock in a struct is known only by its member, so it guards a head only if every user of that
 * head comes to the same struct.
 */
record LockPlaces(Stride move) {
  /** Checks the locks under which a head is read, unless a read section protects the load. */
  void checkRead(Slot slot, CTerm head) {
    Plan.Guard guard = move.plan.guards.get(slot);
    if (guard != null
        && !move.plan.hasOwnLock(slot)
        && !move.now.inSection()
        && !move.is(Stride.Mark.ALONE)
        && !move.is(Stride.Mark.LAST)) {
      guard.locks().forEach(lock -> check(lock, head.detached()));
    }
  }

  void check(Slot lock, CTerm head) {
    List<CTerm> addresses =
        move.now.notes(Locking.Held.class).stream()
            .filter(note -> ((Locking.Held) note.getValue().label()).lock().equals(lock))
            .map(note -> note.getValue().part(0))
            .toList();
    if (!lock.inObject()
        && (move.run.promise.indirect.contains(lock)
            || addresses.stream().anyMatch(address -> address.is(CTerm.Form.AT)))) {
      if (move.plan.file.strict()) {
        throw move.refuse(Refusal.LOCK_OBJECT, lock);
      }
      move.assume("same-lock", "every user takes the same one of the `" + lock + "` locks");
    }
    if (!lock.inObject() || head.equals(CTerm.UNKNOWN) || addresses.isEmpty()) {
      return;
    }
    Slot slot = new Locator(move.plan).head(head);
    if (slot != null && move.plan.hasOwnLock(slot)) {
      // The checker would blame the code, when it may only be the translator that cannot tell.
      if (addresses.stream().noneMatch(address -> address.part(0).same(head.part(0)))
          && Stream.concat(addresses.stream(), Stream.of(head))
              .anyMatch(
                  address ->
                      !address.base().is(CTerm.Form.PARAMETER)
                          && !address.base().is(CTerm.Form.GLOBAL))) {
        throw move.refuse(Refusal.LOCK_OBJECT, lock);
      }
    } else if (addresses.stream().noneMatch(address -> isFixed(lock, address, head))) {
      if (move.plan.file.strict()) {
        throw move.refuse(Refusal.LOCK_OBJECT, lock);
      }
      move.assume("same-lock", "every user of one `" + slot + "` comes to the same `" + lock + "`");
    }
  }

  /** Whether the head alone decides which lock this is. All its users must go the same way. */
  private boolean isFixed(Slot lock, CTerm address, CTerm head) {
    if (address.equals(CTerm.UNKNOWN)) {
      return !move.run.promise.indirect.contains(lock)
          && head.spine().stream()
              .anyMatch(
                  step -> step.is(CTerm.Form.DOT) && step.member().owner().equals(lock.owner()));
    }
    List<CTerm> way =
        address.spine().stream()
            .takeWhile(step -> head.spine().stream().noneMatch(step::same))
            .toList();
    if ((!address.base().same(head.base()) && !address.base().is(CTerm.Form.GLOBAL))
        || way.stream().anyMatch(step -> step.is(CTerm.Form.AT))) {
      return false;
    }
    List<Object> names =
        way.stream().filter(step -> !step.is(CTerm.Form.OUTER)).map(CTerm::label).toList();
    Object slot = Objects.requireNonNullElse(new Locator(move.plan).head(head), lock);
    if (names.size() > 1) {
      List<Object> known = move.plan.lockWays.computeIfAbsent(List.of(lock, slot), unused -> names);
      int common = Math.min(known.size(), names.size());
      if (!known.subList(0, common).equals(names.subList(0, common))) {
        throw move.refuse(Refusal.LOCK_OBJECT, lock);
      }
    }
    return true;
  }
}
