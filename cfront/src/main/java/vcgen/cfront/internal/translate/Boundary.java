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
record Boundary(Move move) {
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
                    : Term.of(Term.Form.PARAMETER, parameter)));
    Locking locking = new Locking(move);
    if (promise.isMain()) {
      locking.acquire(Plan.MAIN, Term.UNKNOWN, false, true);
    }
    promise.locks.forEach((lock, address) -> locking.acquire(lock, address, false, true));
    if (promise.has(Clause.Word.LAST) && promise.teardown == null) {
      move.now.marks.add(Move.Mark.TEARDOWN);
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
      move.now.marks.add(Move.Mark.REGISTERED);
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
          new Strangers(move).adopt(Term.of(Term.Form.PARAMETER, parameter), kind, clause);
        }
      }
    }
  }

  void leave(Term result) {
    Promise promise = move.run.promise;
    boolean callback = move.is(Move.Mark.CALLBACK);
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
    for (Map.Entry<Cell, Term> note : move.now.notes(Strangers.Given.class)) {
      giveBack(((Strangers.Given) note.getValue().label()).clause(), note.getValue().part(1));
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
    if (move.is(Move.Mark.LAST)) {
      locking.beLast(false);
    }
    if (!callback) {
      promise.locks.forEach((lock, address) -> locking.release(lock, address, true));
      if (promise.isMain()) {
        locking.release(Plan.MAIN, Term.UNKNOWN, true);
      }
    }
    move.emit(Action.Primitive.EXIT, move.place.text().equals("}") ? "return" : move.place.text());
  }

  private void checkTeardown() {
    Promise promise = move.run.promise;
    if (promise.mustFree
        && move.is(Move.Mark.TEARDOWN)
        && !move.is(Move.Mark.OBJECT_FREED)
        && !move.plan.surveying) {
      move.assume(
          "alone",
          "`"
              + promise.function
              + "` is alone with the structure even where it does not free its object");
    }
    if (!move.is(Move.Mark.TEARDOWN) && !move.is(Move.Mark.OBJECT_FREED)) {
      new Solitude(move).checkNoneDangles();
    }
  }

  /** A function that is marked as returning with other locks is not at fault for that. */
  void checkCrossing() {
    Promise promise = move.run.promise;
    if (promise.isHinted(Clause.Word.CROSSES) || move.plan.anatomy.foreign()) {
      throw move.refuse(Refusal.CROSSES, promise.function);
    }
  }

  private void give(Term result) {
    Term node = result.base();
    if (!node.is(Term.Form.NODE)
        || move.plan.anatomy.foreign()
        || move.run.promise.function.type().result() instanceof CType.Scalar) {
      if ((!node.is(Term.Form.NODE)
              && !node.is(Term.Form.UNSET)
              && !node.is(Term.Form.LOCAL)
              && !node.is(Term.Form.BLOCK))
          || (node.is(Term.Form.NODE) && !move.plan.anatomy.foreign())) {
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
          && !move.is(Move.Mark.ALONE)
          && !move.is(Move.Mark.LAST)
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
      case "counted" -> Counting.apply(move, node, Action.Count.Op.LEND);
      case "handle" -> {}
      default -> new Memory(move).touch(node, result, false);
    }
  }

  private String guess(Term node) {
    NodeFacts.Status status = node.facts().status();
    if (new Counting(move).hasSpare(node) && status != NodeFacts.Status.FRESH) {
      return "counted";
    }
    return switch (status) {
      case FRESH, UNLINKED, WAITED -> new Strangers(move).isGiven(node) ? "handle" : "owned";
      case PUBLISHED, GIVEN -> "handle";
      default -> "seen";
    };
  }

  private void giveBack(@Nullable Clause clause, Term node) {
    if (!node.is(Term.Form.NODE) || (clause != null && clause.word() == Clause.Word.PUTS)) {
      return;
    } else if (clause != null && clause.word() == Clause.Word.PINS) {
      move.note(new Action.Count(node.variable(), Action.Count.Op.PUT));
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
    boolean waits =
        move.run.promise.clauses.stream()
            .anyMatch(given -> given.word() == Clause.Word.GIVES && given.unlinked());
    if (status == NodeFacts.Status.UNLINKED
        && !waits
        && node.facts().solid()
        && move.plan.isLent(node.variable().struct())
        && !move.is(Move.Mark.ALONE)) {
      throw move.fault(
          Misuse.HANDED_BACK,
          node.spelling(),
          clause == null || clause.subject().isEmpty() ? "*" : clause.subject(),
          move.run.promise.function);
    }
    move.emit(
        new Action.Give(node.variable(), waits, true),
        move.place.text().equals("}") ? "return" : move.place.text());
  }

  void spawn(Term function, Term argument) {
    if (!function.is(Term.Form.CODE)) {
      throw move.refuse(Refusal.CALLBACK);
    }
    boolean closed =
        argument.base().is(Term.Form.GLOBAL)
            && !argument.has(part -> part.is(Term.Form.ATOM) || part.is(Term.Form.LOADED));
    if (!closed) {
      new Lending(move).keep(argument, CType.Plain.UNKNOWN);
    }
    move.run
        .seen
        .spawned
        .computeIfAbsent((CFunction) function.label(), unused -> new HashSet<>())
        .add(closed ? argument : Term.UNKNOWN);
    // A thread is followed into a head only if that is all that it is ever given.
    Set<Term> given = move.run.seen.spawned.getOrDefault((CFunction) function.label(), Set.of());
    for (Term pointer : given) {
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
    new Solitude(move).checkNoneDangles();
    new Solitude(move).beAlone(false);
    move.now.marks.add(Move.Mark.ESCAPED);
  }

  /** Once it has joined as many threads as it started, {@code main} is alone again. */
  void join() {
    if (move.run.promise.isMain()
        && move.now.threads > 0
        && --move.now.threads == 0
        && !move.is(Move.Mark.ARMED)
        && !move.plan.threadsSpawn) {
      new Solitude(move).beAlone(true);
    }
  }

  /** The thread registers as a reader, or leaves, or with neither, needs to be registered. */
  void registration(@Nullable Boolean on) {
    if (on == null) {
      if (!move.is(Move.Mark.REGISTERED)
          && !move.is(Move.Mark.CALLBACK)
          && !move.is(Move.Mark.ALONE)) {
        throw move.fault(Misuse.UNREGISTERED);
      }
    } else if (on) {
      move.now.marks.add(Move.Mark.REGISTERED);
    } else {
      if (move.now.inSection()) {
        new Locking(move).sleep();
      }
      move.now.marks.remove(Move.Mark.REGISTERED);
    }
  }
}
