package vcgen.cfront.internal.translate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;

/** Pointers with a node's type that come from outside: from the caller, memory or other code. */
record Strangers(Stride move) {
  /**
   * The label of a note: the stranger in it is the node in it, under this clause if there is one.
   */
  record Given(@Nullable Clause clause) {}

  /** What a clause calls the pointer, or an empty string. */
  static String subject(CTerm stranger) {
    CTerm base = stranger.base();
    String name = base.is(CTerm.Form.GLOBAL) ? base.placeSpelling() : base.spelling();
    return name.contains("...") || name.contains("(") ? "" : name;
  }

  @Nullable Clause role(CTerm stranger) {
    String subject = subject(stranger);
    return move.is(Stride.Mark.CALLBACK) && stranger.has(part -> part.is(CTerm.Form.PARAMETER))
        ? null
        : move.run.promise.clauses.stream()
            .filter(
                clause ->
                    clause.word().isRole()
                        && clause.word() != Clause.Word.GIVES
                        && (clause.pointer().equals(subject)
                            || (!clause.inferred()
                                && subject.startsWith(clause.pointer() + "->")
                                && !isNodeParameter(clause.pointer()))))
            .findFirst()
            .orElse(null);
  }

  boolean isNodeParameter(String name) {
    return move.run.promise.function.definition().parameters().stream()
        .anyMatch(
            parameter ->
                parameter.name().equals(name)
                    && move.plan.anatomy.primary(parameter.type().pointee()) != null);
  }

  boolean isGiven(CTerm node) {
    return move.now.notes(Given.class).stream()
        .anyMatch(note -> note.getValue().part(1).same(node));
  }

  /** Starts the instruction again with a node, if the stranger is one or a clause makes it one. */
  void adoptIfPromised(CTerm stranger, Anatomy.Kind kind) {
    if (stranger.base().is(CTerm.Form.BLOCK) && !move.plan.anatomy.foreign()) {
      throw new Lifetimes(move).adopt(stranger, kind);
    }
    for (Map.Entry<Cell, CTerm> note : move.now.notes(Given.class)) {
      if (note.getValue().part(0).part(0).same(stranger)
          && note.getValue().part(1).is(CTerm.Form.NODE)) {
        identify(stranger, note.getValue().part(1));
        throw new Detour(Detour.Kind.AGAIN);
      }
    }
    Clause clause = role(stranger);
    if (clause != null && clause.word() != Clause.Word.BORROWS && !move.plan.anatomy.foreign()) {
      if (clause.word() == Clause.Word.RELEASES) {
        // The count is zero from the start, and other threads may see that.
        throw move.refuse(
            Refusal.COUNT, stranger.spelling(), "released through a pointer that is no parameter");
      }
      adopt(stranger, kind, clause);
      throw new Detour(Detour.Kind.AGAIN);
    }
  }

  /** The address of a variable, as a node if it has been made one or has one in it. */
  CTerm known(CTerm variable) {
    for (Map.Entry<Cell, CTerm> note : move.now.notes(Given.class)) {
      CTerm stranger = note.getValue().part(0).part(0);
      CTerm node = note.getValue().part(1);
      if (stranger.base().equals(variable) && node.is(CTerm.Form.NODE)) {
        for (CTerm step = stranger; step.is(CTerm.Form.DOT); step = step.part(0)) {
          node = node.outer(step.member());
        }
        return node;
      }
    }
    return variable;
  }

  void adopt(CTerm stranger, Anatomy.Kind kind, Clause clause) {
    String name =
        clause.pointer().isEmpty()
            ? "the given " + kind.name()
            : subject(stranger).isEmpty() ? clause.pointer() : subject(stranger);
    Clause.Word word = clause.word();
    move.run.seen.adopted.add(clause);
    if (clause.inferred() && !subject(stranger).isEmpty()) {
      move.run.seen.infer(move.run.promise.function, clause, move.place.span());
    }
    if (move.now.cells.containsKey(note(clause.subject()))) {
      throw move.refuse(Refusal.STRANGER, stranger.spelling(), "is one of any number");
    }
    Var variable =
        word == Clause.Word.TAKES
            ? new Lifetimes(move).complete(name, kind, 0)
            : move.spare(name, kind.name(), false);
    if (word == Clause.Word.REMOVES) {
      reserve(variable, clause);
    } else if (word == Clause.Word.TAKES) {
      move.plan.registered.add(kind.name());
    } else {
      if (!move.plan.isCounted(kind)) {
        throw move.refuse(Refusal.COUNT, name, "not one that the file takes or drops");
      }
      move.note(
          new Action.Receive(variable, word == Clause.Word.PUTS || word == Clause.Word.RELEASES));
    }
    int references =
        word == Clause.Word.PUTS || (word == Clause.Word.TAKES && move.plan.isCounted(kind))
            ? 1
            : 0;
    NodeFacts facts =
        NodeFacts.solid(
            variable,
            word == Clause.Word.TAKES ? NodeFacts.Status.FRESH : NodeFacts.Status.GIVEN,
            references,
            Set.of());
    CTerm node =
        CTerm.of(
            CTerm.Form.NODE, facts, stranger.detached(), CTerm.ZERO, CTerm.UNKNOWN, CTerm.UNKNOWN);
    identify(stranger, node);
    move.now.cells.put(
        note(clause.subject()),
        CTerm.of(
            CTerm.Form.TAG,
            new Given(clause),
            CTerm.of(CTerm.Form.APPLY, "", stranger.detached()),
            node));
    if (word == Clause.Word.RELEASES) {
      CountCalls.apply(move, node, Action.Count.Op.PUT_LAST);
    }
  }

  /** The note for a subject, or with none, for this instruction. A loop would need it twice. */
  Cell note(String subject) {
    return Cell.note("given " + (subject.isEmpty() ? Arrays.toString(move.position()) : subject));
  }

  private void reserve(Var variable, Clause clause) {
    List<Head> heads =
        move.plan.anatomy.heads().keySet().stream()
            .filter(head -> move.plan.target(head).kind().equals(variable.struct()))
            .map(move.plan::root)
            .distinct()
            .toList();
    if (clause.inferred() && !move.plan.surveying && move.plan.unlinksFound) {
      throw move.fault(
          Misuse.CONTESTED,
          clause.subject(),
          "another entry point may have unlinked it after a search");
    } else if (heads.isEmpty() || (heads.size() > 1 && clause.inferred())) {
      throw move.refuse(Refusal.STRANGER, clause.subject(), "may be under any of several heads");
    }
    int start = move.now.point;
    int end = move.walker.sketch.newPoint();
    for (Head head : heads) {
      move.now.point = start;
      move.note(Sketch.SKIP);
      move.walker.sketch.add(
          move.now.point,
          end,
          new Action.Reserve(variable, head.name()),
          new Site(move.place.span(), List.of(), ""));
    }
    move.now.point = end;
  }

  /** From now on, the variables that hold the stranger hold the node. */
  void identify(CTerm stranger, CTerm node) {
    if (stranger.is(CTerm.Form.DOT)) {
      identify(stranger.part(0), node.outer(stranger.member()));
    } else if (stranger.is(CTerm.Form.OUTER)) {
      identify(stranger.part(0), node.dot(stranger.member()));
    } else if (stranger.is(CTerm.Form.AT)) {
      throw move.refuse(Refusal.ARITHMETIC);
    } else {
      move.now.cells.replaceAll(
          (cell, value) ->
              cell.variable() == null
                  ? value
                  : value.mapBases(
                      base ->
                          base.form() == stranger.form()
                                  && base.detached().plain().equals(stranger.detached().plain())
                              ? node
                              : base));
    }
  }

  /**
   * A test has shown that a parameter is this node, which the caller gets back if it is unlinked.
   */
  void recognise(CTerm stranger, CTerm node) {
    if (stranger.is(CTerm.Form.PARAMETER)
        && !move.plan.anatomy.foreign()
        && !isGiven(node)
        && !move.now.cells.containsKey(note(stranger.spelling()))) {
      identify(stranger, node);
      move.now.cells.put(
          note(stranger.spelling()),
          CTerm.of(
              CTerm.Form.TAG, new Given(null), CTerm.of(CTerm.Form.APPLY, "", stranger), node));
    }
  }

  /** A node that a caller has lent is about to be unlinked, and is owed to that caller. */
  void owe(CTerm node) {
    Cell owed = Cell.note("owed " + Arrays.toString(move.position()));

    if (move.plan.isLent(node.variable().struct())
        && !isGiven(node)
        && !move.now.cells.containsKey(owed)
        && move.run.promise.hasCaller()) {
      move.now.cells.put(
          owed,
          CTerm.of(
              CTerm.Form.TAG,
              new Given(null),
              CTerm.of(CTerm.Form.APPLY, "", CTerm.UNKNOWN),
              node));
    }
  }
}
