package vcgen.frontend.inference;

import java.util.List;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Mode;
import vcgen.frontend.types.Nullness;

/** Picks the rule for an action, after the premises that all rules share. */
final class Transfer {
  private Transfer() {}

  /** Takes the shape, which it may edit, across the edge. */
  static Proof derive(Crossing crossing, Shape shape) {
    Action action = crossing.edge.action();
    Rule rule = nearestRule(crossing, shape);
    if (shape.waiting
        && action != Action.Primitive.SYNC_STOP
        && !(action instanceof Action.Assert)) {
      return crossing.refuse(
          action == Action.Primitive.EXIT ? Fault.UNMATCHED_START : Fault.INSIDE_SYNC,
          Rule.SYNC_STOP);
    }
    for (Var operand : Actions.used(action)) {
      if (!shape.variables.containsKey(operand)) {
        return undefined(crossing, shape, operand, rule);
      }
    }
    if (action instanceof Action.Access access
        && shape.nullness(shape.valueOf(access.base())) != Nullness.NON_NULL) {
      return mayBeNull(crossing, shape, access.base(), rule);
    }
    if (action instanceof Action.Store store) {
      return StoreRules.derive(crossing, shape, store);
    } else if (action instanceof Action.Free free) {
      return FreeRules.derive(crossing, shape, free);
    } else if (action instanceof Action.Assert check) {
      return AnnotationRule.derive(crossing, shape, check);
    } else if (action instanceof Action.Primitive || action instanceof Action.Fork) {
      return new SectionRules(crossing, shape, rule).derive();
    }
    return new LocalRules(crossing, shape, rule).derive();
  }

  private static Proof mayBeNull(Crossing crossing, Shape shape, Var base, Rule rule) {
    int id = shape.valueOf(base);
    Fault fault =
        shape.isNull(id)
            ? Fault.IS_NULL
            : shape.mode == Mode.READ ? Fault.MAY_BE_NULL_FOR_READER : Fault.MAY_BE_NULL;
    List<Diagnostic.Related> related =
        id == Env.NULL
                || shape.origin(id).site().span().line() == crossing.edge.site().span().line()
            ? List.of()
            : List.of(
                new Diagnostic.Related(shape.origin(id).site().span(), "its value is loaded here"));
    Diagnostic error = fault.at(crossing.edge.site(), rule, related, base.name());
    Proof whenNull =
        crossing.context.options().assumeNonNull()
            ? new Proof.Halt(rule, assumed(error))
            : new Proof.Failed(error, new Proof.Act(rule, Ghost.NONE, Next.End.FAULTED));
    // The other case goes on, so that later mistakes are found too.
    return shape.isNull(id) ? whenNull : crossing.splitOffNull(shape, id, whenNull);
  }

  private static Diagnostic assumed(Diagnostic error) {
    return new Diagnostic(
        Diagnostic.Severity.WARNING,
        error.code(),
        error.span(),
        error.message() + "; the thread is assumed to stop if it is",
        error.related(),
        error.rule(),
        error.help());
  }

  private static Proof undefined(Crossing crossing, Shape shape, Var operand, Rule rule) {
    Loss loss = shape.losses.get(operand);
    if (loss == null) {
      return crossing.fault(Fault.NO_VALUE, rule, List.of(), operand.name());
    }
    boolean frees = crossing.edge.action() instanceof Action.Free;
    Fault fault =
        switch (loss.cause()) {
          case SECTION_ENDED -> Fault.AFTER_SECTION;
          case FREED -> frees ? Fault.FREED_TWICE : Fault.AFTER_FREE;
          case RETIRED -> frees ? Fault.FREED_TWICE : Fault.AFTER_RETIRE;
          case ANNOTATED -> Fault.ANNOTATED_UNDEF;
        };
    return crossing.fault(fault, rule, List.of(loss.explain(operand)), operand.name());
  }

  private static Rule nearestRule(Crossing crossing, Shape shape) {
    Action action = crossing.edge.action();
    boolean loops = crossing.context.loops().isTest(crossing.edge);
    boolean branches = crossing.context.body().outgoing().get(crossing.edge.from()).size() > 1;
    if (action instanceof Action.ReadRoot) {
      return Rule.ROOT;
    } else if (action instanceof Action.Copy copy) {
      return copy.source() == null ? Rule.NULL : Rule.READ_S;
    } else if (action instanceof Action.Load) {
      return Rule.READ_H;
    } else if (action instanceof Action.Store store) {
      return shape.held(shape.variables.getOrDefault(store.base(), Env.NULL)) != null
          ? Rule.WRITE_FH
          : Rule.UNLINK;
    } else if (action instanceof Action.Touch touch) {
      return touch.writes() ? Rule.WRITE_DATA : Rule.READ_DATA;
    } else if (action instanceof Action.New) {
      return Rule.ALLOC;
    } else if (action instanceof Action.Undefine) {
      return Rule.FORGET;
    } else if (action instanceof Action.Free free) {
      return free.deferred() ? Rule.FREE_RCU : Rule.FREE;
    } else if (action instanceof Action.Compare compare) {
      return loops ? Rule.LOOP_NULL : compare.right() == null ? Rule.BRANCH_NULL : Rule.BRANCH_SAME;
    } else if (action instanceof Action.Fork) {
      return Rule.PAR;
    } else if (action instanceof Action.Primitive primitive) {
      return switch (primitive) {
        case WRITE_BEGIN, WRITE_END -> Rule.TO_WRITE;
        case READ_BEGIN, READ_END -> Rule.TO_READ;
        case SYNC_START -> Rule.SYNC_START;
        case SYNC_STOP -> Rule.SYNC_STOP;
        case EXIT -> Rule.EXIT;
      };
    }
    return !branches ? Rule.SKIP : loops ? Rule.LOOP_BOOL : Rule.BRANCH_BOOL;
  }
}
