package vcgen.frontend.desugar;

import java.util.List;
import java.util.function.Predicate;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Action.Primitive;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.InputError;
import vcgen.frontend.syntax.RcuParser.AssertContext;
import vcgen.frontend.syntax.RcuParser.BlockContext;
import vcgen.frontend.syntax.RcuParser.BlocksContext;
import vcgen.frontend.syntax.RcuParser.DoContext;
import vcgen.frontend.syntax.RcuParser.EffectsContext;
import vcgen.frontend.syntax.RcuParser.ExprContext;
import vcgen.frontend.syntax.RcuParser.ForContext;
import vcgen.frontend.syntax.RcuParser.FreeContext;
import vcgen.frontend.syntax.RcuParser.IfContext;
import vcgen.frontend.syntax.RcuParser.InvariantContext;
import vcgen.frontend.syntax.RcuParser.JumpContext;
import vcgen.frontend.syntax.RcuParser.LocalContext;
import vcgen.frontend.syntax.RcuParser.LockContext;
import vcgen.frontend.syntax.RcuParser.PrimitiveContext;
import vcgen.frontend.syntax.RcuParser.ReturnContext;
import vcgen.frontend.syntax.RcuParser.SectionContext;
import vcgen.frontend.syntax.RcuParser.SimpleContext;
import vcgen.frontend.syntax.RcuParser.StatementContext;
import vcgen.frontend.syntax.RcuParser.WhileContext;
import vcgen.frontend.syntax.Tree;

/** Turns statements into edges. */
record Statements(Frame frame, Jumps jumps) {
  /** The statements of a block, in the current scope. */
  void sequence(BlockContext block) {
    block.statement().forEach(this::statement);
  }

  private void nested(StatementContext statement) {
    frame.scope().nested(() -> statement(statement));
  }

  private void statement(StatementContext statement) {
    if (statement instanceof BlocksContext blocks) {
      if (blocks.block().size() == 1) {
        frame.scope().nested(() -> sequence(blocks.block(0)));
      } else {
        Parallel.fork(blocks, frame);
      }
    } else if (statement instanceof IfContext choice) {
      choose(choice);
    } else if (statement instanceof WhileContext loop) {
      whileLoop(loop, loop.invariant(), loop.expr(), loop.statement(), null);
    } else if (statement instanceof ForContext loop) {
      frame.scope().nested(() -> forLoop(loop));
    } else if (statement instanceof DoContext loop) {
      doLoop(loop);
    } else if (statement instanceof JumpContext jump) {
      jumps.jump(jump);
    } else if (statement instanceof ReturnContext exit) {
      jumps.leave(exit);
    } else if (statement instanceof SectionContext section) {
      frame.scope().nested(() -> section(section));
    } else {
      simple(statement);
    }
  }

  private void simple(StatementContext statement) {
    if (statement instanceof PrimitiveContext primitive) {
      primitive(primitive.word.getText())
          .forEach(action -> frame.emit(action, Tree.span(primitive.word)));
    } else if (statement instanceof LockContext lock) {
      lock(lock);
    } else if (statement instanceof FreeContext free) {
      free(free);
    } else if (statement instanceof AssertContext annotation) {
      new Annotations(frame).emit(annotation.claims(), false, Tree.span(annotation.start));
    } else if (statement instanceof LocalContext local) {
      visibly(local.declaration(), () -> new Assignments(frame).declare(local.declaration()));
    } else if (statement instanceof SimpleContext simple) {
      visibly(simple.effect(), () -> new Assignments(frame).perform(simple.effect()));
    }
  }

  /** Nothing may stand inside a grace period, not even a statement that has no action. */
  private void visibly(ParserRuleContext statement, Runnable emit) {
    Predicate<Action> starts = Primitive.SYNC_START::equals;
    boolean waiting = flow().follows(starts);
    emit.run();
    if (waiting && flow().follows(starts.or(frame.unit().scalars()::isAssignment))) {
      frame.emit(new Action.Skip(Tree.text(statement)), statement);
    }
  }

  private static List<Action> primitive(String word) {
    return switch (word) {
      case "WriteBegin" -> List.of(Primitive.WRITE_BEGIN);
      case "WriteEnd" -> List.of(Primitive.WRITE_END);
      case "ReadBegin" -> List.of(Primitive.READ_BEGIN);
      case "ReadEnd" -> List.of(Primitive.READ_END);
      case "SyncStart" -> List.of(Primitive.SYNC_START);
      case "SyncStop" -> List.of(Primitive.SYNC_STOP);
      case "Sync" -> List.of(Primitive.SYNC_START, Primitive.SYNC_STOP);
      default -> List.of(new Action.Skip(word));
    };
  }

  private void lock(LockContext statement) {
    ExprContext expr = statement.expr();
    Typer typer = new Typer(frame);
    Type type = typer.of(expr);
    Mutex mutex;
    if (!type.reference()) {
      mutex = typer.lock(expr).mutex();
    } else if (frame.declarations().isRootStruct(typer.structOf(expr))) {
      mutex = new Mutex.Own(new References(frame).node(expr));
    } else {
      throw InputError.NO_OWN_LOCK.at(Tree.span(expr), Tree.text(expr), type.name());
    }
    frame.emit(new Action.Lock(mutex, statement.word.getText().equals("WriteBegin")), statement);
  }

  private void free(FreeContext statement) {
    References references = new References(frame);
    ExprContext expr = statement.expr();
    Var node =
        Typer.isLiteral(expr, "null")
            ? references.variable(expr, frame.declarations().heads().get(0).struct())
            : references.node(expr);
    frame.emit(new Action.Free(node, statement.word.getText().equals("FreeRcu")), statement);
  }

  private void section(SectionContext statement) {
    boolean writes = statement.word.getText().equals("RCUWrite");
    Action end = writes ? Primitive.WRITE_END : Primitive.READ_END;
    frame.emit(writes ? Primitive.WRITE_BEGIN : Primitive.READ_BEGIN, Tree.span(statement.word));
    Type type = Type.struct(new Typer(frame).structOf(statement.expr()));
    Binding variable = frame.unit().local(statement.name().getText(), type, false);
    new Assignments(frame).assign(variable, statement.expr(), Tree.span(statement.expr()));
    frame.scope().declare(statement.name(), variable);
    jumps.inSection(end, () -> sequence(statement.block()));
    frame.emit(end, Tree.span(statement.stop));
  }

  private void choose(IfContext statement) {
    Outcomes condition = new Conditions(frame).branch(statement.expr());
    flow().resume(condition.yes());
    nested(statement.yes);
    List<Flow.Open> afterYes = flow().suspend();
    flow().resume(condition.no());
    if (statement.no != null) {
      nested(statement.no);
    }
    flow().resume(afterYes);
  }

  private void forLoop(ForContext loop) {
    if (loop.declaration() != null) {
      new Assignments(frame).declare(loop.declaration());
    }
    perform(loop.first);
    whileLoop(loop, loop.invariant(), loop.expr(), loop.statement(), loop.next);
  }

  private void whileLoop(
      StatementContext loop,
      @Nullable InvariantContext invariant,
      @Nullable ExprContext test,
      StatementContext body,
      @Nullable EffectsContext next) {
    int head = head(loop, invariant == null ? List.of() : List.of(invariant));
    Outcomes condition =
        test == null
            ? Outcomes.constant(true, flow().suspend())
            : new Conditions(frame).branch(test);
    flow().resume(condition.yes());
    Jumps.Loop exits = jumps.inLoop(() -> nested(body));
    flow().resume(exits.continues());
    perform(next);
    close(head, condition, exits);
  }

  private void doLoop(DoContext loop) {
    int head = head(loop, loop.invariant());
    Jumps.Loop exits = jumps.inLoop(() -> nested(loop.statement()));
    flow().resume(exits.continues());
    Outcomes condition = new Conditions(frame).branch(loop.expr());
    flow().resume(condition.yes());
    close(head, condition, exits);
  }

  private int head(StatementContext loop, List<InvariantContext> invariants) {
    int head = flow().loopHead(frame.site(Tree.span(loop.start)));
    for (InvariantContext invariant : invariants) {
      new Annotations(frame).emit(invariant.claims(), true, Tree.span(invariant.start));
    }
    return head;
  }

  private void close(int head, Outcomes condition, Jumps.Loop exits) {
    flow().jumpTo(head);
    flow().resume(condition.no());
    flow().resume(exits.breaks());
  }

  private void perform(@Nullable EffectsContext effects) {
    if (effects != null) {
      effects.effect().forEach(new Assignments(frame)::perform);
    }
  }

  private Flow flow() {
    return frame.flow();
  }
}
