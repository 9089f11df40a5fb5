package vcgen.cfront.internal.translate;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.contracts.ClauseBook;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.flow.Intrinsic;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;

/** Translates calls. A function is inlined if it can matter to the structure. */
record Invocations(Stride move) {
  private static final int MAX_DEPTH = 40;

  void call(Instruction.Call call) {
    Values values = new Values(move);
    List<CTerm> arguments = call.arguments().stream().map(values::of).toList();
    CFunction callee =
        values.of(call.callee()).label() instanceof CFunction known
                && (call.function() != null || values.of(call.callee()).is(CTerm.Form.CODE))
            ? known
            : null;
    Intrinsic intrinsic = Intrinsic.of(callee);
    if (intrinsic != null) {
      new Intrinsics(move, call, arguments).run(intrinsic);
    } else if (callee == null) {
      checkIndirect(call, arguments);
      new Arguments(move).passAll(null, call.arguments(), arguments);
      move.now.cells.put(move.cell(call.target()), move.run.atom());
    } else {
      named(call, callee, arguments);
    }
  }

  private void named(Instruction.Call call, CFunction callee, List<CTerm> arguments) {
    ClauseBook book = move.plan.file.book();
    Clause unmodelled = book.find(callee, Clause.Word.UNMODELLED);
    if (unmodelled != null) {
      throw move.refuse(
          Refusal.UNMODELLED, unmodelled.subject(), move.place.text().replaceFirst("\\(.*", "()"));
    } else if (callee.home() == CFunction.Home.UNDECLARED) {
      throw move.refuse(Refusal.UNDECLARED, callee);
    }
    boolean inlines = inlines(callee, arguments);
    if (book.find(callee, Clause.Word.SLEEPS) != null) {
      new Locking(move).sleep();
    }
    if ((book.find(callee, Clause.Word.UNREGISTERS) != null
            || (!inlines && move.plan.unregistering.contains(callee)))
        && Arrays.compare(move.position(), move.run.seen.unregistered) > 0) {
      move.run.seen.unregistered = move.position();
    }
    if (inlines) {
      inline(call, callee, arguments);
      return;
    }
    new Arguments(move).passAll(callee, call.arguments(), arguments);
    if (book.find(callee, Clause.Word.STOPS) != null) {
      throw new Detour(Detour.Kind.END);
    }
    move.now.cells.put(move.cell(call.target()), result(call, callee, arguments));
  }

  private CTerm result(Instruction.Call call, CFunction callee, List<CTerm> arguments) {
    ClauseBook book = move.plan.file.book();
    Values values = new Values(move);
    Clause returns = book.find(callee, Clause.Word.RETURNS);
    Anatomy.Kind kind = move.plan.anatomy.primary(call.target().type().pointee());
    if (book.find(callee, Clause.Word.PURE) != null) {
      return values.applied(callee, arguments);
    } else if (returns != null
        && returns.subject().equals("inside")
        && !arguments.isEmpty()
        && arguments.get(0).base().is(CTerm.Form.NODE)) {
      orNull(call);
      CTerm first = arguments.get(0);
      return first.is(CTerm.Form.AT)
          ? first.withPart(1, move.run.atom())
          : CTerm.of(CTerm.Form.AT, "", first, move.run.atom());
    } else if (returns != null
        && returns.subject().equals("owned")
        && (kind != null || move.plan.anatomy.kinds().size() > 1)) {
      orNull(call);
      return kind == null
          ? CTerm.of(CTerm.Form.BLOCK, new CTerm.Block(false, false), move.run.atom())
          : CTerm.of(
              CTerm.Form.NODE,
              NodeFacts.solid(
                  new Lifetimes(move).complete(callee + "()", kind, 0),
                  NodeFacts.Status.FRESH,
                  move.plan.isCounted(kind) ? 1 : 0,
                  Set.of()),
              move.run.atom(),
              CTerm.ZERO,
              CTerm.UNKNOWN,
              CTerm.UNKNOWN);
    } else if (callee.defined() && !move.plan.impure.contains(callee)) {
      return new Memory(move).loaded(values.applied(callee, arguments));
    }
    return move.run.atom();
  }

  private void orNull(Instruction.Call call) {
    Stride none = move.fork();
    none.guess(move.place.text() + " is NULL", true);
    none.now.cells.put(none.cell(call.target()), CTerm.ZERO);
    move.guess(move.place.text() + " is NULL", false);
  }

  private boolean inlines(CFunction callee, List<CTerm> arguments) {
    Plan plan = move.plan;
    ClauseBook book = plan.file.book();
    Functions functions = plan.file.functions();
    boolean described =
        callee.home() == CFunction.Home.HEADER
            && Stream.of(
                    Clause.Word.BORROWS,
                    Clause.Word.PRINTS,
                    Clause.Word.PURE,
                    Clause.Word.KEEPS,
                    Clause.Word.GIVES)
                .anyMatch(word -> book.find(callee, word) != null);
    if (!callee.defined() || described) {
      return false;
    }
    Locator locator = new Locator(plan);
    boolean handed =
        arguments.stream()
            .anyMatch(
                argument ->
                    locator.tracks(argument, move.now)
                        || (argument.label() instanceof CFunction function
                            && argument.is(CTerm.Form.CODE)
                            && matters(function))
                        || (locator.isGuard(locator.slot(argument))
                            && plan.impure.contains(callee)));
    boolean needed = callee.home() == CFunction.Home.MODEL || handed || matters(callee);
    if ((move.now.activation.runs(callee) && callee.home() != CFunction.Home.MODEL)
        || move.now.activation.depth() > MAX_DEPTH) {
      if (needed && !isDetached(callee, handed)) {
        throw move.refuse(Refusal.RECURSION, callee);
      } else if (needed) {
        move.plan.recursive.add(callee);
      }
      return false;
    }
    boolean allocates =
        plan.allocating.contains(callee)
            && callee.home() == CFunction.Home.FILE
            && (callee.type().result() instanceof CType.Pointer
                || arguments.stream().anyMatch(argument -> argument.base().is(CTerm.Form.BLOCK)));
    return needed
        || allocates
        || functions.isSmall(callee)
        || (callee.home() == CFunction.Home.FILE
            && move.now.inSection()
            && plan.sleeping.contains(callee)
            && !plan.anatomy.foreign());
  }

  /** Whether a function can change the structure, or what protects it. */
  private boolean matters(CFunction function) {
    Plan plan = move.plan;
    return plan.relevant.contains(function)
        || plan.waiting.contains(function)
        || plan.locking.contains(function)
        || (move.now.masks > 0 && plan.unmasking.contains(function))
        || (function.defined() && !plan.file.functions().isBalanced(function));
  }

  /** Whether a call is just like one by another thread, so that it can be checked on its own. */
  private boolean isDetached(CFunction callee, boolean handed) {
    boolean outside =
        !move.now.inSection()
            && move.now.notes(Locking.Held.class).isEmpty()
            && !move.is(Stride.Mark.ALONE)
            && !move.is(Stride.Mark.LAST);
    return outside
        && !handed
        && !(callee.type().result() instanceof CType.Pointer)
        && move.plan.file.functions().isBalanced(callee)
        && move.plan.file.book().written(callee).isEmpty()
        && move.now.activation.depth() <= MAX_DEPTH;
  }

  private void inline(Instruction.Call call, CFunction callee, List<CTerm> arguments) {
    List<CVariable> parameters = callee.definition().parameters();
    Locator locator = new Locator(move.plan);
    if (callee.home() != CFunction.Home.MODEL
        && arguments.stream()
            .skip(parameters.size())
            .anyMatch(argument -> locator.tracks(argument, move.now))) {
      throw move.refuse(Refusal.VARIADIC, callee);
    }
    if (callee.home() != CFunction.Home.MODEL) {
      arguments.stream()
          .skip(parameters.size())
          .forEach(argument -> new Lending(move).keep(argument, CType.Plain.UNKNOWN));
    }
    Situation now = move.now;
    now.cells.remove(move.cell(call.target()));
    now.activation =
        now.activation.calling(move.plan.file.functions().graph(callee), move.index, move.place);
    now.next = 0;
    for (int i = 0; i < Math.min(parameters.size(), arguments.size()); i++) {
      now.cells.put(move.cell(parameters.get(i)), arguments.get(i));
    }
  }

  /** A function of this file whose address is taken might free a node, or end the section. */
  private void checkIndirect(Instruction.Call call, List<CTerm> arguments) {
    Functions functions = move.plan.file.functions();
    boolean lends = arguments.stream().anyMatch(argument -> argument.base().is(CTerm.Form.NODE));
    for (CFunction target : move.plan.file.entries().functions()) {
      boolean addressed =
          functions.addressed().contains(target)
              || move.plan.file.entries().tables().containsKey(target);
      if (addressed
          && target.type().equals(call.callee().type().target())
          && !move.plan.anatomy.foreign()
          && ((lends && target.home() == CFunction.Home.MODEL)
              || (!move.now.nodes().isEmpty()
                  && (!functions.isBalanced(target)
                      || undermines(target)
                      || (move.now.masks > 0 && move.plan.unmasking.contains(target)))))) {
        throw move.refuse(Refusal.INDIRECT, target);
      }
    }
  }

  /** Whether the function could wait inside this read section, or free a node under this lock. */
  private boolean undermines(CFunction target) {
    List<Intrinsic> harmful =
        move.now.inSection()
            ? List.of(Intrinsic.WAIT)
            : new Locking(move).guarded().isEmpty() && !move.is(Stride.Mark.ALONE)
                ? List.of()
                : List.of(Intrinsic.FREE, Intrinsic.RETIRE, Intrinsic.DEFER);
    return move.plan.relevant.contains(target)
        && move.plan.file.functions().reaching(harmful).contains(target);
  }
}
