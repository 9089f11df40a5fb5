package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.flow.Intrinsic;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.frontend.internal.scalars.Guess;

/** Translates a call of an intrinsic. */
record Intrinsics(Stride move, Instruction.Call call, List<CTerm> arguments) {
  /** The label of saved flags: interrupts had been turned off so many times before. */
  private record Flags(int masks) {}

  void run(Intrinsic intrinsic) {
    CTerm result = value(intrinsic);
    if (result != null) {
      move.now.cells.put(move.cell(call.target()), result);
    }
  }

  private @Nullable CTerm value(Intrinsic intrinsic) {
    ListSteps lists = new ListSteps(move);
    switch (intrinsic) {
      case FAILS -> {
        Stride failing = move.fork();
        failing.guess(move.place.text() + " fails", true);
        failing.now.cells.put(failing.cell(call.target()), CTerm.ONE);
        move.emit(Guess.of(move.place.text() + " succeeds", true), "");
        return CTerm.ZERO;
      }
      case KNOWN -> {
        return CTerm.number(number(0));
      }
      case ERROR -> {
        move.now.narrow(
            argument(0),
            move.now.range(argument(0)).and(Range.ERRORS).isEmpty()
                ? Range.ALL
                : Range.ERRORS.or(Range.ZERO));
        return argument(0);
      }
      case ALLOCATE -> {
        return CTerm.of(CTerm.Form.BLOCK, new CTerm.Block(number(0) != 0, false), move.run.atom());
      }
      case MASK -> {
        int before = move.now.masks;
        new Locking(move).mask(1);
        return CTerm.of(CTerm.Form.APPLY, new Flags(before), move.run.atom());
      }
      case POISON -> {
        return CTerm.POISON;
      }
      case IS_ENTRY -> {
        return lists.isEntry(argument(0)) ? CTerm.ONE : CTerm.ZERO;
      }
      case IDLE -> {
        return lists.idle(argument(0));
      }
      case COUNT_TRY, COUNT_PUT, COUNT_DROP, COUNT_PUT_IF -> {
        count(intrinsic);
        return null;
      }
      default -> {
        effect(intrinsic);
        return move.run.atom();
      }
    }
  }

  private void count(Intrinsic intrinsic) {
    CountCalls counting = new CountCalls(move);
    move.now.cells.remove(move.cell(call.target()));
    if (intrinsic == Intrinsic.COUNT_PUT) {
      counting.noteCountedPart(argument(0));
    }
    switch (intrinsic) {
      case COUNT_TRY -> counting.tryGet(argument(0), call.target());
      case COUNT_PUT_IF -> counting.putIf(argument(0), number(1) != 0, call.target());
      // To drop the last reference with no test leaks the node, which the checker reports.
      default -> counting.put(argument(0), call.target());
    }
  }

  private void effect(Intrinsic intrinsic) {
    Lifetimes lifetimes = new Lifetimes(move);
    ListSteps lists = new ListSteps(move);
    switch (intrinsic) {
      case STOP -> throw new Detour(Detour.Kind.END);
      case USE -> use();
      case FREE -> lifetimes.free(argument(0), type(0), false);
      case RETIRE -> {
        if (argument(0).base().is(CTerm.Form.NODE)) {
          lifetimes.checkHead(argument(1));
        }
        lifetimes.free(argument(0), type(0), true);
      }
      case DEFER -> {
        checkFlavour(2);
        lifetimes.defer(argument(0), argument(1));
      }
      case FILL -> new StructCopies(move).fill(argument(0), type(0), argument(1), argument(2));
      case COPY ->
          new StructCopies(move).copy(argument(0), type(0), argument(1), type(1), argument(2));
      case PIN -> new Lending(move).pin(argument(0));
      case ENLIST -> lists.enlist(argument(0));
      case RESET -> lists.reset(argument(0));
      case UNLINK -> lists.unlink(argument(0), (number(1) & 1) != 0);
      case DISPLACE -> lists.displace(argument(0), argument(1), (int) number(2));
      case COUNT_SET -> new CountCalls(move).set(argument(0), argument(1));
      case COUNT_GET -> new CountCalls(move).get(argument(0));
      case SPAWN -> new Boundary(move).spawn(argument(0), argument(1));
      case JOIN -> new Boundary(move).join();
      default -> synchronise(intrinsic);
    }
  }

  private void synchronise(Intrinsic intrinsic) {
    Locking locking = new Locking(move);
    Set<Object> marks = move.now.marks;
    switch (intrinsic) {
      case READ_BEGIN, READ_END -> {
        checkFlavour(0);
        locking.section(intrinsic == Intrinsic.READ_BEGIN ? 1 : -1, false);
        if (move.plan.surveying) {
          marks.add(Stride.Mark.OPENED);
        }
      }
      case PREEMPT_OFF, PREEMPT_ON -> locking.stretch(intrinsic == Intrinsic.PREEMPT_OFF ? 1 : -1);
      case RESTORE ->
          locking.mask(
              Math.min(
                  0,
                  (argument(0).label() instanceof Flags flags ? flags.masks() : 0)
                      - move.now.masks));
      case UNMASK -> locking.mask(-move.now.masks);
      case WAIT -> {
        checkFlavour(0);
        locking.await();
      }
      case REGISTER, NEED_REGISTERED -> {
        checkFlavour(0);
        new Boundary(move).registration(intrinsic == Intrinsic.REGISTER ? number(1) != 0 : null);
      }
      case SLEEP -> locking.sleep();
      case FENCE -> {
        if (move.now.nodes().stream().anyMatch(node -> !node.facts().shared())) {
          marks.add(Stride.Mark.FENCED);
        }
      }
      case LOCK -> locking.lock(argument(0), number(1) != 0);
      case UNLOCK -> locking.unlock(argument(0));
      case LOCK_INIT -> lockInit();
      case HELD -> locking.expect(argument(0), number(1) != 0);
      case EXCHANGE -> {
        if (new Memory(move).locate(argument(0)) instanceof Spot.AtHead) {
          if (number(1) != 0) {
            locking.acquire(Plan.EXCHANGE, CTerm.UNKNOWN, false, false);
          } else {
            locking.release(Plan.EXCHANGE, CTerm.UNKNOWN, true);
          }
        }
      }
      default -> {}
    }
  }

  /** To initialise a lock beside a head is a sign that their object is being set up. */
  private void lockInit() {
    Memory memory = new Memory(move);
    memory.use(memory.locate(argument(0)), true);
    if (argument(0).spine().stream()
            .anyMatch(step -> step.is(CTerm.Form.DOT) && move.plan.holdsHead(step.member().owner()))
        && !move.plan.file.strict()) {
      move.now.marks.add(Stride.Mark.LOCK_INITIALISED);
    }
  }

  private void use() {
    Memory memory = new Memory(move);
    for (int i = 0; i < arguments.size(); i++) {
      CTerm pointer = arguments.get(i);
      CTerm base = pointer.base();
      boolean whole =
          base.is(CTerm.Form.NODE)
              && (!move.kind(base).primary() || Values.isText(call.arguments().get(i)));
      if (whole || (base.is(CTerm.Form.NODE) && pointer.isStep())) {
        move.settle(base);
      }
      if (pointer.is(CTerm.Form.DOT) || pointer.is(CTerm.Form.AT) || whole) {
        memory.use(memory.locate(pointer), false);
      }
    }
    arguments.stream()
        .map(memory::locate)
        .filter(Spot.InCell.class::isInstance)
        .forEach(cell -> new Locals(move).overwrite((Spot.InCell) cell));
  }

  /** A structure has one flavour. */
  private void checkFlavour(int index) {
    if (move.plan.flavour == null) {
      move.plan.flavour = number(index);
    } else if (move.plan.flavour != number(index)) {
      throw move.refuse(Refusal.FLAVOURS);
    }
  }

  private CTerm argument(int index) {
    return index < arguments.size() ? arguments.get(index) : CTerm.ZERO;
  }

  /** An argument that is a constant, or else 0. */
  private long number(int index) {
    Long only = move.now.range(argument(index)).only();
    return only == null ? 0 : only;
  }

  /** The type of an argument before the model's functions made it a pointer to nothing. */
  private CType type(int index) {
    CExpr written = index < call.arguments().size() ? call.arguments().get(index) : Exprs.ZERO;
    for (Activation callee = move.now.activation; ; ) {
      CExpr bare = written;
      while (bare.type().pointee() == null && bare instanceof CExpr.Convert cast) {
        bare = cast.value();
      }
      Activation caller = callee.caller();
      int position =
          bare instanceof CExpr.Use use
              ? callee.graph().function().definition().parameters().indexOf(use.variable())
              : -1;
      if (bare.type().pointee() != null || caller == null || position < 0) {
        return bare.type();
      }
      List<CExpr> given =
          ((Instruction.Call) caller.graph().instructions().get(callee.call())).arguments();
      written = position < given.size() ? given.get(position) : Exprs.ZERO;
      callee = caller;
    }
  }
}
