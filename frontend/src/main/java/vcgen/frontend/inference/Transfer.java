package vcgen.frontend.inference;

import java.util.List;
import java.util.Optional;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.frontend.types.Stake;

/** Picks the rule for an action, after the premises that all rules share. */
final class Transfer {
  private Transfer() {}

  /** Takes the shape, which it may edit, across the edge. */
  static Proof derive(Crossing crossing, Shape shape) {
    Action action = crossing.edge.action();
    Rule rule = NearestRule.of(crossing, shape);
    if (shape.waiting
        && action != Action.Primitive.SYNC_STOP
        && !(action instanceof Action.Assert)) {
      return crossing.refuse(
          action == Action.Primitive.EXIT ? Fault.UNMATCHED_START : Fault.INSIDE_SYNC,
          Rule.SYNC_STOP);
    }
    if (!shape.isForest() && !Actions.fitsOneTree(action, crossing.context.program())) {
      return crossing.refuse(Fault.NEEDS_THEORY, rule, Actions.show(action), "forest");
    } else if ((action instanceof Action.Count || action instanceof Action.Receive)
        && crossing.context.options().rules() == TypeChecker.Rules.FOREST) {
      return crossing.refuse(Fault.NEEDS_THEORY, rule, Actions.show(action), "counted");
    }
    for (Var operand : Actions.used(action)) {
      if (!shape.variables.containsKey(operand)) {
        return undefined(crossing, shape, operand, rule);
      }
    }
    if (action instanceof Action.Access access) {
      int base = shape.valueOf(access.base());
      Protection protection = new Protection(crossing, shape);
      if (protection.isUnusable(base)) {
        return protection.misuse(access.base(), rule);
      } else if (shape.nullness(base) != Nullness.NON_NULL) {
        return mayBeNull(crossing, shape, access.base(), rule);
      } else if (shape.nodes.get(base) instanceof Node.Held held
          && held.bulk() != null
          && !(action instanceof Action.Touch)) {
        return Unfolding.derive(crossing, shape, base);
      }
    }
    Optional<Proof> inForest =
        shape.isForest() ? inForest(crossing, shape, rule) : Optional.empty();
    if (inForest.isPresent()) {
      return inForest.get();
    } else if (action instanceof Action.Store store) {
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

  /** The rules that a forest has of its own, or in a more general form. */
  private static Optional<Proof> inForest(Crossing crossing, Shape shape, Rule rule) {
    Action action = crossing.edge.action();
    LoadRules loads = new LoadRules(crossing, shape, rule);
    SpliceRule stores = new SpliceRule(crossing, shape);
    HandoverRules handovers = new HandoverRules(crossing, shape, rule);
    Proof proof = null;
    if (action instanceof Action.ReadRoot read) {
      proof = loads.root(read);
    } else if (action instanceof Action.Load load) {
      proof = loads.load(load);
    } else if (action instanceof Action.Havoc havoc) {
      proof = loads.havoc(havoc.target());
    } else if (action instanceof Action.Reserve reserve) {
      proof = loads.promised(reserve.target(), Stake.Kind.RESERVED, reserve.head());
    } else if (action instanceof Action.Receive receive) {
      proof = loads.promised(receive.target(), Stake.Kind.TOKEN, "");
    } else if (action instanceof Action.Store store) {
      proof = stores.store(store);
    } else if (action instanceof Action.Unlink unlink) {
      proof = stores.unlink(unlink);
    } else if (action instanceof Action.Displace displace) {
      proof = stores.displace(displace);
    } else if (action instanceof Action.Free free) {
      proof = handovers.free(free);
    } else if (action instanceof Action.Give give) {
      proof = handovers.give(give);
    } else if (action instanceof Action.CallRcu call) {
      proof = handovers.callRcu(call);
    } else if (action instanceof Action.Count count) {
      proof = new CountRules(crossing, shape, rule, count).derive();
    } else if (action instanceof Action.Trap trap) {
      proof = trapped(crossing.edge.site(), trap, rule);
    } else if (LockRules.covers(action)) {
      proof = new LockRules(crossing, shape, rule).derive(action);
    }
    return Optional.ofNullable(proof);
  }

  private static Proof trapped(Site site, Action.Trap trap, Rule rule) {
    Diagnostic error =
        new Diagnostic(
            Diagnostic.Severity.ERROR,
            trap.code(),
            site.span(),
            trap.message(),
            site.callChain(),
            null,
            trap.help());
    return new Proof.Failed(error, new Proof.Act(rule, Ghost.NONE, Next.End.FAULTED));
  }

  private static Proof mayBeNull(Crossing crossing, Shape shape, Var base, Rule rule) {
    int id = shape.valueOf(base);
    Optional.ofNullable(shape.origins.get(id))
        .map(Origin::from)
        .ifPresent(crossing.context.clues().wantsTotal::add);
    Fault fault = new Advice(crossing, shape).mayBeNull(base);
    List<Diagnostic.Related> related =
        id == Env.NULL
                || shape.origin(id).site().span().line() == crossing.edge.site().span().line()
            ? List.of()
            : List.of(
                new Diagnostic.Related(shape.origin(id).site().span(), "its value is loaded here"));
    Diagnostic error =
        fault.at(crossing.context.program(), crossing.edge.site(), rule, related, base.name());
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
    return crossing.fault(
        loss.fault(frees), rule, List.of(loss.explain(operand.name())), operand.name());
  }
}
