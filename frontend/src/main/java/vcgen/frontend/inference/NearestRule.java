package vcgen.frontend.inference;

import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.types.Env;

/**
 * The rule that an action falls under, as far as that can be told before its premises are checked.
 */
final class NearestRule {
  private NearestRule() {}

  static Rule of(Crossing crossing, Shape shape) {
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
    } else if (action instanceof Action.Unlink) {
      return Rule.UNLINK;
    } else if (action instanceof Action.Displace) {
      return Rule.REPLACE;
    } else if (action instanceof Action.Lock || action instanceof Action.Alone) {
      return Rule.TO_WRITE;
    } else if (action instanceof Action.MaySleep) {
      return Rule.TO_READ;
    } else if (action instanceof Action.Havoc) {
      return Rule.READ_S;
    } else if (action instanceof Action.CallRcu) {
      return Rule.CALL_RCU;
    } else if (action instanceof Action.Give) {
      return Rule.GIVE;
    } else if (action instanceof Action.Reserve) {
      return Rule.RESERVE;
    } else if (action instanceof Action.Receive) {
      return Rule.RECEIVE;
    } else if (action instanceof Action.Count count) {
      return switch (count.op()) {
        case GET -> Rule.GET;
        case TRY_GET, IS_ZERO -> Rule.TRY_GET;
        case PUT, PUT_LAST -> Rule.PUT;
        case LEND -> Rule.LEND;
      };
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
