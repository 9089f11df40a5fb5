package vcgen.cfront.internal.translate;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.frontend.program.Action;

/** What happens where a thread starts and ends: its contract is assumed, and then owed. */
record Boundary(Stride move) {
  private static final int MAX_THREADS = 16;

  void enter() {
    Promise promise = move.run.promise;
    List<CVariable> parameters = promise.function.definition().parameters();
    parameters.forEach(
        parameter ->
            move.now.cells.put(
                move.cell(parameter),
                promise.argument != null
                    ? promise.argument
                    : CTerm.of(CTerm.Form.PARAMETER, parameter)));
    Locking locking = new Locking(move);
    if (promise.isMain()) {
      locking.acquire(Plan.MAIN, CTerm.UNKNOWN, false, true);
    }
    promise.locks.forEach((lock, address) -> locking.acquire(lock, address, false, true));
    if (promise.has(Clause.Word.LAST) && promise.teardown == null) {
      move.now.marks.add(Stride.Mark.TEARDOWN);
      locking.beLast(true);
    }
    if (promise.isMain()
        || (promise.has(Clause.Word.ALONE) && promise.teardown == null && !promise.aloneAtFirst)) {
      new Solitude(move).beAlone(true);
    }
    if (promise.has(Clause.Word.READER)) {
      locking.section(1, true);
    }
    if (promise.hasCaller()) {
      move.now.marks.add(Stride.Mark.REGISTERED);
    }
    for (CVariable parameter : parameters) {
      Anatomy.Kind kind =
          move.plan.anatomy.foreign()
              ? null
              : move.plan.anatomy.primary(parameter.type().pointee());
      for (Clause clause : promise.clauses) {
        if (kind != null
            && !clause.inferred()
            && clause.word().isRole()
            && clause.subject().equals(parameter.name())
            && clause.word() != Clause.Word.BORROWS
            && clause.word() != Clause.Word.GIVES) {
          new Strangers(move).adopt(CTerm.of(CTerm.Form.PARAMETER, parameter), kind, clause);
        }
      }
      if (kind == null) {
        new Dues(move).receive(parameter);
      }
    }
  }

  void leave(CTerm result) {
    Promise promise = move.run.promise;
    boolean callback = move.is(Stride.Mark.CALLBACK);
    Locking locking = new Locking(move);
    locking.checkAssertions();
    int owed = !callback && promise.has(Clause.Word.READER) ? 1 : 0;
    if (move.now.sections != owed
        || (!move.plan.surveying && locking.held().stream().anyMatch(held -> !held.lent()))) {
      checkCrossing();
    }
    if (!callback) {
      give(result);
    }
    for (Map.Entry<Cell, CTerm> note : move.now.notes(Strangers.Given.class)) {
      Clause clause = ((Strangers.Given) note.getValue().label()).clause();
      CTerm stranger = note.getValue().part(0).part(0);
      String subject =
          clause != null
              ? clause.subject()
              : stranger.is(CTerm.Form.PARAMETER) ? stranger.spelling() : "";
      giveBack(clause, subject, note.getValue().part(1), result);
    }
    if (!callback) {
      new Dues(move).noteUnused(result);
    }
    if (!callback && !promise.isMain()) {
      checkTeardown();
    }
    while (move.now.stretches > 0) {
      locking.stretch(-1);
    }
    if (owed > 0) {
      locking.section(-1, true);
    }
    if (move.is(Stride.Mark.LAST)) {
      locking.beLast(false);
    }
    if (!callback) {
      promise.locks.forEach((lock, address) -> locking.release(lock, address, true));
      if (promise.isMain()) {
        locking.release(Plan.MAIN, CTerm.UNKNOWN, true);
      }
    }
    move.emit(Action.Primitive.EXIT, move.place.text().equals("}") ? "return" : move.place.text());
  }

  private void checkTeardown() {
    Promise promise = move.run.promise;
    if (promise.mustFree
        && move.is(Stride.Mark.TEARDOWN)
        && !move.is(Stride.Mark.OBJECT_FREED)
        && !move.plan.surveying) {
      move.assume(
          "alone",
          "`"
              + promise.function
              + "` is alone with the structure even where it does not free its object");
    }
    if (!move.is(Stride.Mark.TEARDOWN) && !move.is(Stride.Mark.OBJECT_FREED)) {
      new Teardown(move).checkNoneDangles();
    }
  }

  /** A function that is marked as returning with other locks is not at fault for that. */
  void checkCrossing() {
    Promise promise = move.run.promise;
    if (promise.isHinted(Clause.Word.CROSSES) || move.plan.anatomy.foreign()) {
      throw move.refuse(Refusal.CROSSES, promise.function);
    }
  }

  private void give(CTerm result) {
    CTerm node = result.base();
    if (!node.is(CTerm.Form.NODE)
        || move.plan.anatomy.foreign()
        || move.run.promise.function.type().result() instanceof CType.Scalar) {
      if ((!node.is(CTerm.Form.NODE)
              && !node.is(CTerm.Form.UNSET)
              && !node.is(CTerm.Form.LOCAL)
              && !node.is(CTerm.Form.BLOCK))
          || (node.is(CTerm.Form.NODE) && !move.plan.anatomy.foreign())) {
        new Lending(move).keep(result, move.run.promise.function.type().result());
      }
      return;
    }
    move.settle(node);
    Promise promise = move.run.promise;
    Clause clause =
        promise.clauses.stream()
            .filter(given -> given.word() == Clause.Word.RETURNS)
            .findFirst()
            .orElse(null);
    if (clause == null) {
      clause = new Clause(Clause.Word.RETURNS, guess(node), true);
      boolean protectedStill =
          !clause.subject().equals("seen")
              || move.now.inSection()
              || !new Locking(move).held().isEmpty()
              || move.plan.surveying;
      if (move.plan.file.strict() && protectedStill) {
        throw move.fault(
            Misuse.NO_CLAUSE, promise.function, "return a node", clause.text(), promise.function);
      } else if (protectedStill) {
        move.run.seen.infer(promise.function, clause, move.place.span());
      } else if (node.facts().status() == NodeFacts.Status.LINKED
          && !move.is(Stride.Mark.ALONE)
          && !move.is(Stride.Mark.LAST)
          && move.plan.counts.isEmpty()) {
        new Protections(move).follow(node);
        throw move.fault(Misuse.RETURNED_LATE, node.spelling(), promise.function);
      }
    }
    switch (clause.pointer()) {
      case "owned" -> {
        move.plan.callersOwn = true;
        move.emit(new Action.Give(node.variable(), clause.unlinked(), false));
      }
      case "counted" -> CountCalls.apply(move, node, Action.Count.Op.LEND);
      case "handle" -> {}
      default -> new Memory(move).touch(node, result, false);
    }
  }

  private String guess(CTerm node) {
    NodeFacts.Status status = node.facts().status();
    if (new CountCalls(move).hasSpare(node) && status != NodeFacts.Status.FRESH) {
      return "counted";
    }
    return switch (status) {
      case FRESH, UNLINKED, WAITED -> new Strangers(move).isGiven(node) ? "handle" : "owned";
      case PUBLISHED, GIVEN -> "handle";
      default -> "seen";
    };
  }

  private void giveBack(@Nullable Clause clause, String subject, CTerm node, CTerm result) {
    if (!node.is(CTerm.Form.NODE)
        || (clause != null
            && (clause.word() == Clause.Word.PUTS || clause.word() == Clause.Word.RELEASES))) {
      return;
    } else if (clause != null
        && (clause.word() == Clause.Word.PINS || clause.word() == Clause.Word.GETS)) {
      new CountCalls(move).giveBack(clause, node);
      return;
    }
    String kind = node.variable().struct();
    boolean guessed = clause == null || (clause.inferred() && clause.word() == Clause.Word.REMOVES);
    if (guessed
        && move.plan.managed.contains(kind)
        && !move.plan.registered.contains(kind)
        && !move.run.promise.has(Clause.Word.GIVES)) {
      // No caller has supplied such a node, so none is taken to free it.
      return;
    }
    NodeFacts.Status status = node.facts().status();
    if (clause == null
        && (status == NodeFacts.Status.UNLINKED || status == NodeFacts.Status.WAITED)) {
      move.assume(
          "returns",
          "a node that `"
              + move.run.promise.function
              + "` unlinks goes back to whoever registered it, when the function returns");
    }
    boolean waits = new Dues(move).callerWaitsFor(subject);
    if (status == NodeFacts.Status.UNLINKED
        && !waits
        && move.plan.isLent(node.variable().struct())
        && !move.is(Stride.Mark.ALONE)) {
      int point = move.now.point;
      move.note(new Action.Compare(node.variable(), null, false));
      // Handed over all the same, so that it is not reported as a leak too.
      move.note(new Action.Give(node.variable(), true, true));
      move.emit(
          Misuse.HANDED_BACK.trap(
              node.spelling(), subject.isEmpty() ? "*" : subject, move.run.promise.function));
      move.now.point = point;
      move.note(new Action.Compare(node.variable(), null, true));
      return;
    }
    move.emit(
        new Action.Give(node.variable(), waits, !new Dues(move).gives(subject, result)),
        move.place.text().equals("}") ? "return" : move.place.text());
  }

  void spawn(CTerm function, CTerm argument) {
    if (!function.is(CTerm.Form.CODE)) {
      throw move.refuse(Refusal.CALLBACK);
    }
    boolean closed =
        argument.base().is(CTerm.Form.GLOBAL)
            && !argument.has(part -> part.is(CTerm.Form.ATOM) || part.is(CTerm.Form.LOADED));
    if (!closed) {
      new Lending(move).keep(argument, CType.Plain.UNKNOWN);
    }
    move.run
        .seen
        .spawned
        .computeIfAbsent((CFunction) function.label(), unused -> new HashSet<>())
        .add(closed ? argument : CTerm.UNKNOWN);
    // A thread is followed into a head only if that is all that it is ever given.
    Set<CTerm> given = move.run.seen.spawned.getOrDefault((CFunction) function.label(), Set.of());
    for (CTerm pointer : given) {
      if (new Locator(move.plan).head(pointer) != null
          && (given.size() > 1 || !move.plan.relevant.contains((CFunction) function.label()))) {
        throw move.refuse(Refusal.HEAD_ESCAPES, pointer.placeSpelling());
      }
    }
    if (move.run.promise.isMain()) {
      share();
      move.now.threads =
          move.now.threads < 0 || move.now.threads == MAX_THREADS ? -1 : move.now.threads + 1;
    }
  }

  /** From now on {@code main} has company. */
  void share() {
    new Teardown(move).checkNoneDangles();
    new Solitude(move).beAlone(false);
    move.now.marks.add(Stride.Mark.ESCAPED);
  }

  /** Once it has joined as many threads as it started, {@code main} is alone again. */
  void join() {
    if (move.run.promise.isMain()
        && move.now.threads > 0
        && --move.now.threads == 0
        && !move.is(Stride.Mark.ARMED)
        && !move.plan.threadsSpawn) {
      new Solitude(move).beAlone(true);
    }
  }

  /** The thread registers as a reader, or leaves, or with neither, needs to be registered. */
  void registration(@Nullable Boolean on) {
    if (on == null) {
      if (!move.is(Stride.Mark.REGISTERED)
          && !move.is(Stride.Mark.CALLBACK)
          && !move.is(Stride.Mark.ALONE)) {
        throw move.fault(Misuse.UNREGISTERED);
      }
    } else if (on) {
      move.now.marks.add(Stride.Mark.REGISTERED);
    } else {
      if (move.now.inSection()) {
        new Locking(move).sleep();
      }
      move.now.marks.remove(Stride.Mark.REGISTERED);
    }
  }
}
