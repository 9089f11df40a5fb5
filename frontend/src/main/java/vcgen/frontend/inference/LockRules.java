package vcgen.frontend.inference;

import java.util.List;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Exclusion;
import vcgen.frontend.types.Stake;

/** The sections of a forest: locks of any number, read sections that nest, and being alone. */
record LockRules(Crossing crossing, Shape shape, Rule rule) {
  /** Only a loop that never leaves its sections nests deeper. */
  private static final int DEEPEST = 12;

  static boolean covers(Action action) {
    return action instanceof Action.Lock
        || action instanceof Action.Alone
        || action instanceof Action.MaySleep
        || action == Action.Primitive.READ_BEGIN
        || action == Action.Primitive.READ_END
        || action == Action.Primitive.WRITE_BEGIN
        || action == Action.Primitive.WRITE_END;
  }

  Proof derive(Action action) {
    Exclusion now = shape.exclusion;
    if (action instanceof Action.Lock lock) {
      return lock.mutex() instanceof Mutex.Own own
          ? own(own.root(), lock.takes())
          : named(((Mutex.Named) lock.mutex()).name(), lock.takes());
    } else if (action instanceof Action.Alone alone) {
      shape.exclusion = now.aloneIf(alone.begins());
      return changed(alone.begins());
    } else if (action instanceof Action.MaySleep sleep) {
      return now.reading() ? fault(Fault.SLEEPS_IN_SECTION, sleep.call()) : done();
    } else if (action == Action.Primitive.READ_BEGIN) {
      shape.exclusion = now.withReads(now.reads() + 1);
      return now.reads() == DEEPEST ? crossing.refuse(Fault.NEVER_LEAVES, rule) : done();
    } else if (action == Action.Primitive.READ_END) {
      if (!now.reading()) {
        return new Advice(crossing, shape).unmatchedEnd(rule);
      } else if (now.reads() == 1) {
        new Protection(crossing, shape).stopObserving();
      }
      shape.exclusion = now.withReads(now.reads() - 1);
      return done();
    }
    return named(Mutex.DEFAULT.name(), action == Action.Primitive.WRITE_BEGIN);
  }

  private Proof named(String lock, boolean takes) {
    if (shape.exclusion.locks().contains(lock) == takes) {
      return unbalanced(takes);
    }
    shape.exclusion = shape.exclusion.holding(lock, takes);
    return changed(takes);
  }

  private Proof own(Var variable, boolean takes) {
    int root = shape.valueOf(variable);
    if (!shape.isRoot(root)) {
      return fault(Fault.NOT_A_ROOT, variable.name());
    } else if (takes) {
      if (shape.stakes.staked(Stake.Kind.LOCK).stream()
          .anyMatch(other -> Aliasing.mayAlias(shape, other, root))) {
        return lockedTwice(
            shape.stakes.has(Stake.Kind.LOCK, root) ? Fault.LOCKED_TWICE : Fault.ROOT_LOCKED_TWICE);
      }
      shape.stakes.add(Stake.Kind.LOCK, root, "");
    } else if (!shape.stakes.drop(Stake.Kind.LOCK, root)) {
      return unbalanced(false);
    }
    return changed(takes);
  }

  private Proof changed(boolean gains) {
    Protection protection = new Protection(crossing, shape);
    if (gains) {
      protection.promote();
      return done();
    }
    protection.demoteUnguarded();
    protection.promote();
    for (int id : shape.stakes.staked(Stake.Kind.CLAIM)) {
      if (!shape.inTree(id)
          && shape.layout().protocol(shape.node(id).struct()) != Policy.Protocol.WEAK) {
        return crossing.fail(
            crossing.error(Fault.LEFT_AT_ZERO, rule, shape.name(id)), rule, Ghost.NONE, shape);
      }
    }
    return done();
  }

  private Proof unbalanced(boolean takes) {
    return takes ? lockedTwice(Fault.LOCKED_TWICE) : new Advice(crossing, shape).unmatchedEnd(rule);
  }

  private Proof lockedTwice(Fault fault) {
    return fault(fault, Wording.action(crossing.edge, crossing.context.program().language()));
  }

  private Proof done() {
    return crossing.act(rule, Ghost.NONE, shape);
  }

  private Proof fault(Fault fault, Object... names) {
    return crossing.fault(fault, rule, List.of(), names);
  }
}
