package vcgen.frontend.inference;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Exclusion;
import vcgen.frontend.types.Mode;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Stake;

/** ToRCUWrite, ToRCURead, T-Sync, T-Par and the end of a thread. */
final class SectionRules {
  private final Crossing crossing;
  private final Shape shape;
  private final Rule rule;

  SectionRules(Crossing crossing, Shape shape, Rule rule) {
    this.crossing = crossing;
    this.shape = shape;
    this.rule = rule;
  }

  Proof derive() {
    if (!(crossing.edge.action() instanceof Action.Primitive primitive)) {
      return shape.mode() == Mode.OUTSIDE ? done() : fault(Fault.FORK_INSIDE, word(shape.mode()));
    }
    return switch (primitive) {
      case WRITE_BEGIN -> begin(Mode.WRITE);
      case READ_BEGIN -> begin(Mode.READ);
      case WRITE_END -> end(Mode.WRITE);
      case READ_END -> end(Mode.READ);
      case SYNC_START -> syncStart();
      case SYNC_STOP -> syncStop();
      case EXIT -> exit();
    };
  }

  private Proof begin(Mode mode) {
    if (shape.mode() != Mode.OUTSIDE) {
      Fault fault = mode == Mode.WRITE && shape.mode() == mode ? Fault.LOCKED_TWICE : Fault.NESTED;
      return fault(fault, Actions.show(crossing.edge.action()), word(shape.mode()));
    }
    shape.exclusion = Exclusion.of(mode);
    return done();
  }

  private Proof end(Mode mode) {
    if (shape.mode() != mode) {
      return new Advice(crossing, shape).unmatchedEnd(rule);
    }
    for (int id : mode == Mode.WRITE ? shape.allHeld().keySet() : Set.<Integer>of()) {
      if (!shape.variables.containsValue(id)) {
        Diagnostic error = leak(id);
        shape.remove(id);
        shape.exclusion = Exclusion.of(Mode.OUTSIDE);
        return crossing.fail(error, rule, Ghost.NONE, shape);
      } else if (!crossing.context.options().allowDeferred()) {
        return crossing.refuse(
            Fault.NEEDS_DEFERRED, rule, "`" + shape.name(id) + "` is kept past `WriteEnd`");
      } else if (isFreshAndPointsIn(id)) {
        return FreeRules.abandon(crossing, shape, id);
      }
    }
    forgetIterators();
    shape.exclusion = Exclusion.of(Mode.OUTSIDE);
    return done();
  }

  private boolean isFreshAndPointsIn(int id) {
    Node.Held held = Objects.requireNonNull(shape.held(id));
    return held.status() == Node.Status.FRESH
        && !held.fields().values().stream().allMatch(shape::isNull);
  }

  /** Only null and what the thread owns outlast a section. */
  private void forgetIterators() {
    for (int id : shape.nodes.keySet().stream().filter(shape::isNull).toList()) {
      shape.redirect(id, Env.NULL);
    }
    for (Var variable : List.copyOf(shape.variables.keySet())) {
      int id = shape.valueOf(variable);
      if (id != Env.NULL && shape.held(id) == null) {
        shape.variables.remove(variable);
        shape.losses.put(
            variable, new Loss(Loss.Cause.SECTION_ENDED, crossing.edge.site(), variable));
      }
    }
    shape.nodes.keySet().stream()
        .filter(id -> shape.held(id) == null)
        .toList()
        .forEach(shape::remove);
  }

  private Proof syncStart() {
    if (shape.exclusion.reading()) {
      return fault(Fault.WAITS_FOR_ITSELF);
    } else if (shape.mode() == Mode.OUTSIDE && !crossing.context.options().allowDeferred()) {
      return crossing.refuse(Fault.NEEDS_DEFERRED, rule, "this grace period is without the lock");
    }
    shape.waiting = true;
    return done();
  }

  private Proof syncStop() {
    if (!shape.waiting) {
      return crossing.refuse(Fault.UNMATCHED_STOP, rule);
    }
    shape.waiting = false;
    shape.ripen();
    return done();
  }

  private Proof exit() {
    if (shape.exclusion.reading()
        || !shape.exclusion.locks().isEmpty()
        || !shape.stakes.staked(Stake.Kind.LOCK).isEmpty()) {
      return new Advice(crossing, shape).exitInside(rule);
    }
    for (Stake.Kind kind : List.of(Stake.Kind.CLAIM, Stake.Kind.TOKEN)) {
      for (int id : shape.stakes.staked(kind)) {
        return crossing.fault(
            kind == Stake.Kind.CLAIM ? Fault.LEFT_AT_ZERO : Fault.NEVER_PUT,
            rule,
            Leaks.detachedAt(shape, id),
            shape.name(id));
      }
    }
    if (!shape.allHeld().isEmpty()) {
      int first =
          shape.allHeld().keySet().stream()
              .filter(id -> shape.origin(id).holder() != null)
              .findFirst()
              .orElse(shape.allHeld().firstKey());
      return new Proof.Failed(leak(first), new Proof.Act(rule, Ghost.NONE, Next.End.FAULTED));
    }
    return new Proof.Act(rule, Ghost.NONE, Next.End.EXITED);
  }

  private Diagnostic leak(int id) {
    Fault fault =
        Leaks.wasNeverLinked(shape, id)
            ? Fault.NEVER_PUBLISHED
            : new Advice(crossing, shape).lost(id, Fault.NEVER_FREED);
    return fault.at(
        crossing.context.program(),
        crossing.edge.site(),
        rule,
        Leaks.detachedAt(shape, id),
        shape.name(id));
  }

  private Proof done() {
    return crossing.act(rule, Ghost.NONE, shape);
  }

  private Proof fault(Fault fault, Object... names) {
    return crossing.fault(fault, rule, List.of(), names);
  }

  private static String word(Mode mode) {
    return mode == Mode.READ ? "read" : "write";
  }
}
