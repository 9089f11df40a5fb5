package vcgen.frontend.inference;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Layout;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.frontend.types.Stake;

/**
 * The ways in which a thread gives up a node of a forest: T-Free, T-FreeRcu, T-CallRcu and T-Give.
 */
record HandoverRules(Crossing crossing, Shape shape, Rule rule) {
  Proof free(Action.Free free) {
    int id = shape.valueOf(free.node());
    if (shape.isNull(id)) {
      return crossing.act(rule, new Ghost.FreeNull(), shape);
    }
    return unlessOwned(free.node())
        .or(() -> unlessUnused(id, List.of(id)))
        .orElseGet(
            () ->
                release(
                    free.node(),
                    List.of(id),
                    free.deferred(),
                    free.deferred() ? Loss.Cause.RETIRED : Loss.Cause.FREED,
                    List.of()));
  }

  Proof give(Action.Give give) {
    int id = shape.valueOf(give.node());
    if (shape.isNull(id)) {
      return crossing.act(rule, new Ghost.FreeNull(), shape);
    } else if (give.ifOwned() && shape.held(id) == null) {
      return crossing.act(rule, new Ghost.Keep(), shape);
    }
    return unlessOwned(give.node()).orElseGet(() -> giveTree(give.node(), give.unlinked()));
  }

  /**
   * Hands over an owned node with its parts, and with the chain behind it that nothing else leads
   * to.
   */
  Proof giveTree(Var variable, boolean waits) {
    int id = shape.valueOf(variable);
    List<Branch> tree = going(id, field -> true);
    List<Integer> nodes = Branch.nodes(id, tree);
    return unlessUnused(id, nodes)
        .orElseGet(
            () -> release(variable, nodes, waits, Loss.Cause.GIVEN, Branch.hangs(shape, tree)));
  }

  private Proof release(
      Var variable, List<Integer> nodes, boolean waits, Loss.Cause cause, List<Ghost.Hang> hangs) {
    Optional<Integer> unlinked =
        nodes.stream().filter(id -> status(id) == Node.Status.UNLINKED).findFirst();
    boolean deferred = waits && nodes.stream().noneMatch(id -> status(id) == Node.Status.FRESH);
    Protection protection = new Protection(crossing, shape);
    if (unlinked.isPresent() && !deferred && shape.exclusion.alone()) {
      return protection.expire();
    }
    Fault fault =
        cause == Loss.Cause.GIVEN
            ? Fault.GIVEN_TOO_SOON
            : Objects.requireNonNull(shape.held(nodes.get(0))).spent()
                ? Fault.LAST_PUT_FREES
                : Fault.NO_GRACE_PERIOD;
    Optional<Diagnostic> early =
        unlinked
            .filter(id -> !deferred)
            .map(
                id ->
                    fault.at(
                        crossing.context.program(),
                        crossing.edge.site(),
                        rule,
                        Leaks.detachedAt(shape, id),
                        variable.name()));
    Loss loss = new Loss(cause, crossing.edge.site(), variable);
    for (int id : nodes) {
      if (deferred) {
        protection.disown(id, loss);
      } else {
        shape.makeStale(id, loss);
      }
    }
    Proof proof = crossing.act(rule, new Ghost.Handover(hangs, !deferred), shape);
    // Typing goes on as if the node were freeable, so that later mistakes are found too.
    return early.<Proof>map(error -> new Proof.Failed(error, proof)).orElse(proof);
  }

  private Node.Status status(int id) {
    return Objects.requireNonNull(shape.held(id)).status();
  }

  /** What must come first, or is wrong, unless the variable holds one owned node. */
  private Optional<Proof> unlessOwned(Var variable) {
    int id = shape.valueOf(variable);
    Node.Held held = shape.held(id);
    if (shape.nullness(id) == Nullness.MAYBE) {
      return Optional.of(crossing.split(shape, new Condition.Same(id, Env.NULL)));
    } else if (held != null) {
      return held.bulk() == null
          ? Optional.empty()
          : Optional.of(Unfolding.derive(crossing, shape, id));
    }
    Protection protection = new Protection(crossing, shape);
    Loss loss = shape.origin(id).loss();
    if (protection.isUnusable(id)) {
      return Optional.of(protection.misuse(variable, rule));
    }
    Diagnostic error =
        shape.stakes.has(Stake.Kind.TOKEN, id) && !shape.inTree(id)
            ? crossing.error(Fault.FREED_IN_USE, rule, variable.name())
            : loss != null && shape.node(id) instanceof Node.Seen
                ? loss.fault(true)
                    .at(
                        crossing.context.program(),
                        crossing.edge.site(),
                        rule,
                        List.of(loss.explain(variable.name())),
                        variable.name())
                : crossing.error(new Advice(crossing, shape).stillLinked(), rule, variable.name());
    return Optional.of(crossing.fail(error, rule, Ghost.NONE, shape));
  }

  /** No counted reference may be left to any of the nodes, nor to one whose part this is. */
  private Optional<Proof> unlessUnused(int top, List<Integer> nodes) {
    Layout layout = shape.layout();
    for (int id : nodes) {
      Node.Held held = Objects.requireNonNull(shape.held(id));
      boolean countedBelow =
          held.bulk() != null
              && held.status() != Node.Status.FRESH
              && layout.reach(held.struct()).stream()
                  .anyMatch(struct -> layout.protocol(struct) != null);
      if (countedBelow || CountRules.isInUse(shape, id) || shape.stakes.has(Stake.Kind.TOKEN, id)) {
        return failure(Fault.FREED_IN_USE, id);
      }
    }
    return CountRules.keepers(shape, top).isEmpty()
        ? Optional.empty()
        : failure(Fault.PART_IN_USE, top);
  }

  private Optional<Proof> failure(Fault fault, int id) {
    return Optional.of(
        crossing.fail(crossing.error(fault, rule, shape.name(id)), rule, Ghost.NONE, shape));
  }

  /**
   * The owned nodes that go with this one. A part goes unless the thread has another way to it and
   * the receiver does not follow its field. The rest of a chain goes only if neither is so.
   */
  private List<Branch> going(int top, Predicate<Field> followed) {
    Set<Integer> reachable = new HashSet<>(Set.of(top));
    for (int id : shape.variables.values()) {
      if (id != Env.NULL && reachable.add(id)) {
        Branch.spanning(shape, id, reachable, branch -> true);
      }
    }
    return Branch.spanning(
        shape,
        top,
        new HashSet<>(Set.of(top)),
        branch -> {
          boolean wanted = followed.test(branch.field());
          boolean spare = !reachable.contains(branch.child());
          return shape.layout().isRecursive(branch.field())
              ? wanted && spare
              : wanted || spare || shape.layout().isPart(branch.field());
        });
  }

  Proof callRcu(Action.CallRcu call) {
    int id = shape.valueOf(call.base());
    return unlessOwned(call.base())
        .or(
            () ->
                CountRules.keepers(shape, id).isEmpty()
                    ? Optional.empty()
                    : failure(Fault.PART_IN_USE, id))
        .or(
            () ->
                status(id) == Node.Status.FRESH && shape.stakes.has(Stake.Kind.TOKEN, id)
                    ? failure(Fault.FREED_IN_USE, id)
                    : Optional.empty())
        .orElseGet(() -> spawn(call, id));
  }

  private Proof spawn(Action.CallRcu call, int top) {
    Set<Field> followed = new HashSet<>();
    for (Body body : call.callback().withBranches()) {
      for (Edge edge : body.edges()) {
        if (edge.action() instanceof Action.Load load) {
          followed.add(load.field());
        }
      }
    }
    List<Integer> nodes = Branch.nodes(top, going(top, followed::contains));
    Shape start = Excerpts.handed(shape, nodes);
    start.assign(call.parameter(), Env.NULL + 1);
    crossing.context.clues().callbackStarts.put(start.env(), start);
    Ghost ghost = new Ghost.Spawn(nodes, start.typed(), Map.copyOf(start.witnesses));
    Loss loss = new Loss(Loss.Cause.QUEUED, crossing.edge.site(), call.base());
    nodes.forEach(id -> new Protection(crossing, shape).disown(id, loss));
    return crossing.act(rule, ghost, shape);
  }
}
