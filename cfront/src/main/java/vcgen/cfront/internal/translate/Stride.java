package vcgen.cfront.internal.translate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.internal.scalars.Guess;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;

/** One instruction on one path, with the means to emit its actions. */
final class Stride {
  /** What has happened on a path. */
  enum Mark {
    ALONE,
    /** It has the guard because nobody else will take it again. */
    LAST,
    /** It has begun to take the structure down. */
    TEARDOWN,
    OBJECT_FREED,
    /** Other threads may know of the object or of the entry points. */
    ESCAPED,
    /** An entry point has been stored where a call could register it. */
    ARMED,
    LOCK_INITIALISED,
    OPENED,
    REGISTERED,
    FENCED,
    /** In the survey, it has updated the structure with no lock. */
    UPDATED_BARE,
    CALLBACK
  }

  final Walker walker;
  final Run run;
  final Plan plan;
  final Situation now;
  final int index;
  final CPlace place;

  private final List<Site.Call> calls;

  Stride(Walker walker, Situation now, int index, CPlace place) {
    this.walker = walker;
    this.run = walker.run;
    this.plan = run.plan;
    this.now = now;
    this.index = index;
    this.place = place;
    this.calls = now.activation.calls();
  }

  boolean is(Mark mark) {
    return now.marks.contains(mark);
  }

  int[] position() {
    return now.activation.position(index);
  }

  Anatomy.Kind kind(CTerm node) {
    return plan.anatomy.kind(node.variable().struct());
  }

  /** Another path from here, which goes on at the next instruction. */
  Stride fork() {
    Stride other = new Stride(walker, now.copy(), index, place);
    walker.schedule(other.now);
    return other;
  }

  void emit(Action action) {
    emit(action, place.text());
  }

  /** An action that only the model has. */
  void note(Action action) {
    emit(action, "");
  }

  void emit(Action action, String text) {
    now.point = edge(action, text);
  }

  /** An edge from here, which the path does not take. */
  int edge(Action action, String text) {
    int to = walker.sketch.newPoint();
    walker.sketch.add(now.point, to, action, new Site(place.span(), calls, text));
    return to;
  }

  void guess(String condition, boolean outcome) {
    Action.Skip guess = Guess.of(condition, outcome);
    emit(guess, outcome ? condition : "!(" + condition + ")");
  }

  /** Goes on only if two variables are equal, and else makes the fault. */
  void require(Var left, @Nullable Var right, Action.Trap otherwise) {
    int point = now.point;
    note(new Action.Compare(left, right, false));
    emit(otherwise);
    now.point = point;
    note(new Action.Compare(left, right, true));
  }

  Detour fault(Misuse misuse, Object... arguments) {
    emit(misuse.trap(arguments));
    return new Detour(Detour.Kind.END);
  }

  Detour refuse(Refusal refusal, Object... arguments) {
    return new Detour(Detour.Kind.UNSUPPORTED, refusal.at(place.span(), arguments));
  }

  void assume(String kind, String message) {
    run.seen.assume(kind, message, place.span(), true);
  }

  Cell cell(CVariable variable) {
    return Cell.of(now.activation.depth(), variable);
  }

  /** A variable of the program that holds nothing of use. */
  Var spare(String name, String struct, boolean temporary) {
    Set<Var> busy = new HashSet<>();
    now.cells
        .values()
        .forEach(
            value ->
                value.visit(
                    part -> {
                      if (part.is(CTerm.Form.NODE)) {
                        busy.add(part.variable());
                      } else if (part.label() instanceof Roots.Bound bound) {
                        busy.add(bound.root());
                      } else if (part.label() instanceof Locking.Held held && held.root() != null) {
                        busy.add(held.root());
                      }
                    }));
    for (int i = 0; ; i++) {
      Var variable = run.variable(walker.name, name, struct, temporary, i);
      if (!busy.contains(variable)) {
        return variable;
      }
    }
  }

  /** A variable that holds any value at all. */
  Var garbage(String struct) {
    Var variable = spare("an invalid pointer", struct, true);
    note(new Action.Havoc(variable));
    return variable;
  }

  /** Makes sure that it is known whether a node is null, on a path for each answer. */
  void settle(CTerm node) {
    if (node.facts().solid()) {
      return;
    }
    Member entry = node.facts().entry();
    String name = node.variable().name();
    String what =
        node.end().is(CTerm.Form.NUMBER)
            ? "NULL"
            : node.end().is(CTerm.Form.GLOBAL) && entry == null
                ? node.end().spelling()
                : "the end of the list";
    now.decided = true;
    Stride empty = fork();
    empty.now.next = index;
    empty.emit(new Action.Compare(node.variable(), null, true), name + " is " + what);
    empty.now.revise(node, held -> entry == null ? held.end() : held.end().outer(entry));
    emit(new Action.Compare(node.variable(), null, false), name + " is not " + what);
    now.learn(node, NodeFacts::solidified);
    throw new Detour(Detour.Kind.AGAIN);
  }
}
