package vcgen.cfront.internal.translate;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Language;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Var;

/** Locks, read sections and grace periods. Of the locks, only those that guard a head are kept. */
record Locking(Stride move) {
  private static final int MAX_NESTING = 6;

  /**
   * The label of a note: the thread holds the lock at the address in the note.
   *
   * @param root the root whose own lock it is
   * @param lent whether the caller holds it
   */
  record Held(Slot lock, boolean shared, @Nullable Var root, boolean lent) {}

  /** The mark of a path on which the entry point has asserted that it holds the lock. */
  private record Asserted(Slot lock) {}

  List<Held> held() {
    return move.now.notes(Held.class).stream().map(note -> (Held) note.getValue().label()).toList();
  }

  /** The lock at an address, if it can be named. One in a node guards nothing outside that node. */
  private @Nullable Slot lockAt(CTerm address) {
    Memory memory = new Memory(move);
    Spot spot = memory.locate(address);
    memory.use(spot, true);
    return spot instanceof Spot.InCell ? null : new Locator(move.plan).slot(address);
  }

  void lock(CTerm address, boolean shared) {
    Slot lock = lockAt(address);
    if (lock != null) {
      move.run.seen.taken.putIfAbsent(lock, address);
      acquire(lock, address, shared, false);
    }
  }

  void acquire(Slot lock, CTerm address, boolean shared, boolean lent) {
    if (!move.plan.surveying && !new Locator(move.plan).isGuard(lock)) {
      return;
    }
    int count = (int) held().stream().filter(held -> held.lock().equals(lock)).count();
    if (count > 1) {
      if (move.plan.surveying) {
        return;
      }
      throw move.refuse(Refusal.NESTING);
    }
    Slot own =
        move.plan.anatomy.heads().keySet().stream()
            .filter(
                head ->
                    move.plan.hasOwnLock(head)
                        && Objects.requireNonNull(move.plan.guards.get(head))
                            .locks()
                            .contains(lock))
            .findFirst()
            .orElse(null);
    Roots roots = new Roots(move);
    if (!address.equals(CTerm.UNKNOWN)) {
      roots.claim(lock, address);
    }
    boolean many = lock.isArray() || move.plan.several.contains(Plan.objectOf(lock));
    if (!move.plan.surveying
        && !move.plan.anatomy.foreign()
        && (own == null ? many : !address.is(CTerm.Form.DOT))) {
      throw move.refuse(Refusal.LOCK_OBJECT, lock);
    }
    Var root =
        own == null
            ? null
            : roots.of(own, address.part(0).dot(Objects.requireNonNull(own.member())));
    Set<Plan.Guard> before = guarded();
    boolean twice =
        held().stream().anyMatch(held -> held.lock().equals(lock) && !(held.shared() && shared));
    move.now.cells.put(
        Cell.note("held " + lock + " " + count),
        CTerm.of(CTerm.Form.TAG, new Held(lock, shared, root, lent), address.detached()));
    if (root != null) {
      move.emit(new Action.Lock(new Mutex.Own(root), true), lent ? "" : move.place.text());
    } else if (twice && !move.plan.anatomy.foreign()) {
      guardsWith(lock).forEach(guard -> emit(guard, true, lent));
    }
    change(before, lent);
  }

  void unlock(CTerm address) {
    Slot lock = lockAt(address);
    if (lock != null) {
      release(lock, address, false);
    }
  }

  void release(Slot lock, CTerm address, boolean quietly) {
    List<Map.Entry<Cell, CTerm>> notes =
        move.now.notes(Held.class).stream()
            .filter(note -> ((Held) note.getValue().label()).lock().equals(lock))
            .toList();
    if (notes.isEmpty()) {
      if (!move.plan.anatomy.foreign() && !guardsWith(lock).isEmpty()) {
        new Boundary(move).checkCrossing();
        guardsWith(lock).forEach(guard -> emit(guard, false, quietly));
      }
      return;
    }
    Map.Entry<Cell, CTerm> last = notes.get(notes.size() - 1);
    Map.Entry<Cell, CTerm> note =
        notes.stream()
            .filter(held -> held.getValue().part(0).same(address))
            .reduce((a, b) -> b)
            .orElse(last);
    Set<Plan.Guard> before = guarded();
    move.now.cells.put(note.getKey(), last.getValue());
    move.now.cells.remove(last.getKey());
    Var root = ((Held) note.getValue().label()).root();
    if (root != null) {
      move.emit(new Action.Lock(new Mutex.Own(root), false), quietly ? "" : move.place.text());
    }
    change(before, quietly);
    if (held().isEmpty()) {
      move.now.rebase(
          base ->
              base.is(CTerm.Form.NODE)
                  ? base.labelled(base.facts().with(NodeFacts.Trait.LOCKED, false))
                  : base);
    }
  }

  /** Starts or ends the time in which the thread counts as holding every guard. */
  void beLast(boolean begins) {
    if (move.plan.anatomy.heads().keySet().stream().anyMatch(move.plan::hasOwnLock)) {
      throw move.refuse(Refusal.LOCK_OBJECT, move.plan.anatomy.name());
    }
    Set<Plan.Guard> before = guarded();
    if (begins) {
      move.now.marks.add(Stride.Mark.LAST);
    } else {
      move.now.marks.remove(Stride.Mark.LAST);
    }
    change(before, true);
  }

  /** The named guards that keep updates out just now. */
  Set<Plan.Guard> guarded() {
    List<Held> held = held();
    return move.plan.anatomy.heads().keySet().stream()
        .map(move.plan.guards::get)
        .filter(
            guard ->
                guard != null
                    && (move.is(Stride.Mark.LAST)
                        || held.stream()
                            .anyMatch(
                                lock ->
                                    lock.root() == null && guard.locks().contains(lock.lock()))))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private List<Plan.Guard> guardsWith(Slot lock) {
    return move.plan.anatomy.heads().keySet().stream()
        .map(move.plan.guards::get)
        .filter(guard -> guard != null && guard.locks().contains(lock))
        .distinct()
        .toList();
  }

  private void change(Set<Plan.Guard> before, boolean quietly) {
    Set<Plan.Guard> after = guarded();
    before.stream()
        .filter(guard -> !after.contains(guard))
        .forEach(guard -> emit(guard, false, quietly));
    after.stream()
        .filter(guard -> !before.contains(guard))
        .forEach(guard -> emit(guard, true, quietly));
  }

  private void emit(Plan.Guard guard, boolean takes, boolean quietly) {
    move.emit(
        new Action.Lock(new Mutex.Named(guard.name()), takes), quietly ? "" : move.place.text());
  }

  void expect(CTerm address, boolean certain) {
    Slot lock = new Locator(move.plan).slot(address);
    if (lock != null && held().stream().noneMatch(held -> held.lock().equals(lock))) {
      move.run.seen.hinted.putIfAbsent(lock, address);
      Activation caller = move.now.activation.caller();
      if (certain
          && (caller == null
              || (caller.depth() == 0
                  && move.now.activation.graph().function().home() != CFunction.Home.FILE))) {
        if (move.plan.surveying) {
          move.now.marks.add(new Asserted(lock));
        }
        if (move.run.seen.updating.stream().allMatch(path -> path.contains(new Asserted(lock)))) {
          move.run.seen.asserted.add(lock);
        }
      }
    }
  }

  /** Enters or leaves a read section. Only the outermost is an action. */
  void section(int change, boolean quietly) {
    Situation now = move.now;
    if (change < 0 && now.sections == 0) {
      new Boundary(move).checkCrossing();
      if (now.stretches > 0) {
        stretch(-1);
      } else {
        move.emit(Action.Primitive.READ_END);
      }
      return;
    } else if (now.sections + change > MAX_NESTING) {
      // A loop that enters more often than it leaves never gets back to the outside.
      return;
    }
    boolean before = now.inSection();
    now.sections += change;
    entered(before, quietly);
  }

  /** These need not balance within the file, as other code may take or release the lock. */
  void stretch(int change) {
    boolean before = move.now.inSection();
    move.now.stretches = Math.max(0, Math.min(MAX_NESTING, move.now.stretches + change));
    move.now.masks = Math.min(move.now.masks, move.now.stretches);
    entered(before, true);
  }

  /** Turns interrupts off once more, or undoes that so many times. */
  void mask(int change) {
    int possible = Math.max(change, -move.now.masks);
    move.now.masks += possible;
    stretch(possible);
  }

  private void entered(boolean before, boolean quietly) {
    if (before != move.now.inSection()) {
      move.emit(
          before ? Action.Primitive.READ_END : Action.Primitive.READ_BEGIN,
          quietly && move.now.activation.depth() == 0 ? "" : move.place.text());
    }
  }

  void sleep() {
    move.run.seen.sleeps = true;
    if (move.is(Stride.Mark.CALLBACK) && move.plan.file.unit().language() == Language.KERNEL) {
      throw move.fault(Misuse.CALLBACK_SLEEPS, move.place.text());
    } else if (move.now.inSection() && !move.plan.anatomy.foreign()) {
      move.emit(new Action.MaySleep(move.place.text()));
    }
  }

  void await() {
    move.run.seen.sleeps = true;
    if (!move.now.inSection()) {
      sleep();
    }
    if (!move.plan.anatomy.foreign()) {
      move.emit(Action.Primitive.SYNC_START);
      move.emit(Action.Primitive.SYNC_STOP);
      boolean locked = held().stream().anyMatch(held -> !held.lock().equals(Plan.MAIN));
      move.now.rebase(
          base -> {
            NodeFacts.Status status = base.is(CTerm.Form.NODE) ? base.facts().status() : null;
            return status == NodeFacts.Status.UNLINKED
                    || (status == NodeFacts.Status.LINKED
                        && !locked
                        && base.facts().references() == 0)
                ? base.labelled(base.facts().with(NodeFacts.Status.WAITED))
                : base;
          });
    }
  }

  /** An assertion is no contract if some path updates with no lock and never makes it. */
  void checkAssertions() {
    if (move.is(Stride.Mark.UPDATED_BARE)) {
      move.run.seen.updating.add(Set.copyOf(move.now.marks));
      move.run.seen.asserted.removeIf(lock -> !move.now.marks.contains(new Asserted(lock)));
    }
  }
}
