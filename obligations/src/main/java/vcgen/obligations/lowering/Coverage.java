package vcgen.obligations.lowering;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.derivation.Typed;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;

/**
 * Walks a derivation and checks that it covers its body: every case has a proof for every edge that
 * leaves its point, every branch of that proof performs the edge's action exactly once, and ends in
 * the very environment of a case at the edge's end. No loop may go round with a lost node.
 */
final class Coverage {
  /** Where a walk stands within one proof. */
  private record Walk(
      Edge edge, Typed typed, boolean acted, boolean failed, @Nullable Diagnostic unreported) {}

  private final Derivation derivation;
  private final Triples triples;
  private final View view;
  private final boolean assumeNonNull;
  private final Roster roster;

  Coverage(Derivation derivation, Triples triples, View view, boolean assumeNonNull) {
    this.derivation = derivation;
    this.triples = triples;
    this.view = view;
    this.assumeNonNull = assumeNonNull;
    this.roster = new Roster(derivation.body());
  }

  /** A callback starts in the cases that the steps which start it have shown. */
  void walk(boolean callback) {
    Body body = derivation.body();
    RefusedException.unless(
        callback || (!derivation.cases().isEmpty() && derivation.cases().get(0).point() == 0),
        "it does not start where the function does");
    derivation.cases().forEach(at -> check(at.typed().env()));
    if (!callback) {
      triples.start(new Site(body.span(), List.of()), derivation.cases().get(0).typed());
    }
    for (Derivation.Case at : derivation.cases()) {
      RefusedException.unless(
          at.point() >= 0 && at.point() < body.outgoing().size(),
          "a case is at no point of the function");
      List<Edge> edges = body.outgoing().get(at.point());
      RefusedException.unless(
          edges.size() == at.proofs().size(), "a case lacks the proof of one of its branches");
      if (!edges.isEmpty()) {
        triples.stability(edges.get(0).site(), at.typed());
      }
      for (int i = 0; i < edges.size(); i++) {
        walk(at.proofs().get(i), new Walk(edges.get(i), at.typed(), false, false, null));
      }
    }
  }

  private void check(Env env) {
    Scoping.check(env);
    roster.check(env);
  }

  private void walk(Proof proof, Walk at) {
    Commands commands = new Commands(view, at.typed().env());
    Action action = at.edge().action();
    if (proof instanceof Proof.Act act) {
      RefusedException.unless(!at.acted(), "a proof performs its action twice");
      step(at, act.rule(), action, act.ghost(), commands.action(action, act.ghost()), act.next());
    } else if (proof instanceof Proof.Shift shift) {
      step(at, shift.rule(), null, shift.ghost(), commands.shift(shift.ghost()), shift.next());
    } else if (proof instanceof Proof.Split split) {
      step(at, Rule.CASES, null, Ghost.NONE, commands.side(split.condition(), true), split.yes());
      step(at, Rule.CASES, null, Ghost.NONE, commands.side(split.condition(), false), split.no());
    } else if (proof instanceof Proof.Arrive arrive) {
      arrive(arrive.target(), at);
    } else if (proof instanceof Proof.Halt halt) {
      RefusedException.unless(
          assumeNonNull && !at.acted() && action instanceof Action.Access,
          "a proof stops a thread that goes on");
      triples.halt(at.edge().site(), halt.rule(), at.typed(), (Action.Access) action);
    } else if (proof instanceof Proof.Failed failed) {
      walk(failed.attempt(), new Walk(at.edge(), at.typed(), at.acted(), true, failed.error()));
    } else {
      RefusedException.unless(at.failed(), "a proof gives up with no error");
    }
    if (at.unreported() != null && !(proof instanceof Proof.Act)) {
      triples.failure(at.edge().site(), at.typed(), action, at.unreported());
    }
  }

  private void step(
      Walk at, Rule rule, @Nullable Action action, Ghost ghost, Command command, Next next) {
    RefusedException.unless(
        next != Next.End.EXITED || action == Action.Primitive.EXIT,
        "a proof ends a thread that goes on");
    RefusedException.unless(
        next != Next.End.FAULTED || at.failed(), "a proof gives up with no error");
    if (action != null && !at.failed()) {
      Provisos.check(action, ghost, at.typed().env());
    }
    if (next instanceof Next.To to) {
      check(to.typed().env());
      // Only the outermost read section is an action of the theory.
      int deeper =
          action == Action.Primitive.READ_BEGIN ? 1 : action == Action.Primitive.READ_END ? -1 : 0;
      RefusedException.unless(
          !view.vocabulary.isForest()
              || at.failed()
              || to.typed().env().exclusion().reads()
                  == at.typed().env().exclusion().reads() + deeper,
          "a proof miscounts the open read sections");
    }
    triples.step(
        new Step(
            at.edge().site(),
            rule,
            at.typed(),
            action,
            ghost,
            command,
            next,
            action == null ? null : at.unreported()));
    if (next instanceof Next.To to) {
      walk(
          to.then(),
          new Walk(at.edge(), to.typed(), at.acted() || action != null, at.failed(), null));
    }
  }

  private void arrive(int target, Walk at) {
    RefusedException.unless(at.acted(), "a proof leaves out its action");
    RefusedException.unless(
        target >= 0 && target < derivation.cases().size(), "a proof arrives at no case");
    Derivation.Case next = derivation.cases().get(target);
    RefusedException.unless(next.point() == at.edge().to(), "a proof arrives at the wrong point");
    RefusedException.unless(
        next.typed().env().equals(at.typed().env()),
        "two environments meet with no view shift between them");
    // A thread that never ends is never asked to show `no-leak`.
    RefusedException.unless(
        at.failed() || !at.edge().goesBack() || at.typed().env().lost().isEmpty(),
        "a loop goes on with a detached node that no variable leads to");
  }
}
