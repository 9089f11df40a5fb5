package vcgen.frontend.inference;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.frontend.types.Stake;

/**
 * How a thread comes by a reference into a forest: T-Root, T-ReadH, and the contracts that give
 * one.
 */
record LoadRules(Crossing crossing, Shape shape, Rule rule) {
  Proof root(Action.ReadRoot read) {
    Head head = crossing.context.program().head(read.root());
    Link link =
        new Link(
            Env.ROOT,
            head.many() ? Link.Length.ONE_OR_MORE : Link.Length.ONE,
            new TreeSet<>(Set.of(head.step())),
            new TreeSet<>());
    int root =
        shape
            .child(Env.ROOT, head.step())
            .orElseGet(
                () ->
                    shape.add(
                        new Node.Linked(head.struct(), Nullness.NON_NULL, link),
                        Next.RESULT,
                        new Origin(head.name(), site())));
    return assign(read.target(), root, Ghost.NONE);
  }

  Proof havoc(Var target) {
    Origin origin =
        new Origin(target.name(), site()).lost(new Loss(Loss.Cause.UNSET, site(), target));
    return assign(
        target,
        shape.add(new Node.Stale(target.struct(), Nullness.MAYBE), Next.RESULT, origin),
        Ghost.NONE);
  }

  /** A node that a contract promises, with the stake that keeps it. */
  Proof promised(Var target, Stake.Kind kind, String detail) {
    int id =
        shape.add(
            new Node.Stale(target.struct(), Nullness.NON_NULL),
            Next.RESULT,
            new Origin(target.name(), site()));
    Stake stake = shape.stakes.add(kind, id, detail);
    new Protection(crossing, shape).promote();
    return assign(
        target,
        id,
        kind == Stake.Kind.TOKEN ? new Ghost.Token(stake.slot(), false, List.of()) : Ghost.NONE);
  }

  Proof load(Action.Load load) {
    int base = shape.valueOf(load.base());
    Field field = load.field();
    Protection protection = new Protection(crossing, shape);
    Clues clues = crossing.context.clues();
    Node node = shape.node(base);
    Origin origin = Origin.of(crossing.context.program(), load.base().name(), field, site());
    boolean shown = !shape.layout().isHidden(field);
    boolean observes =
        shown
            && (node instanceof Node.Seen
                || (node instanceof Node.Held held
                    ? held.observed()
                    : shape.exclusion.reading()
                        && (shape.isRoot(base) || protection.isPinned(base))));
    Integer known = node.fields().get(field);
    if (known != null && !(observes && protection.isUnusable(known))) {
      return assign(load.target(), known, Ghost.NONE);
    }
    if (!(node instanceof Node.Held)) {
      clues.followed.add(field);
    }
    Optional<Stake> part = part(base, field);
    if (shown && protection.guards(base)) {
      clues.vote(shape, base, site(), false);
      return Fields.choice(shape, base, field)
          .map(choice -> crossing.split(shape, choice))
          .orElseGet(() -> loaded(load, Fields.load(shape, base, field, origin), part, Ghost.NONE));
    } else if (part.isPresent() && shape.stakes.nodes.containsKey(part.get())) {
      return assign(
          load.target(), Objects.requireNonNull(shape.stakes.nodes.get(part.get())), Ghost.NONE);
    } else if (observes) {
      if (load.plain()) {
        clues.plainLoads.put(site(), load);
      }
      int seen =
          shape.add(new Node.Seen(field.target(), shape.nullnessOf(field)), Next.RESULT, origin);
      return loaded(load, seen, part, new Ghost.Observe());
    }
    Loss loss =
        new Loss(
            node instanceof Node.Held ? Loss.Cause.DANGLING : Loss.Cause.UNPROTECTED,
            site(),
            origin.name());
    Nullness nullness = part.isPresent() ? shape.nullnessOf(field) : Nullness.MAYBE;
    return loaded(
        load,
        shape.add(new Node.Stale(field.target(), nullness), Next.RESULT, origin.lost(loss)),
        part,
        Ghost.NONE);
  }

  /**
   * The stake that a token for the base gives in this field's value, if the field never changes.
   */
  private Optional<Stake> part(int base, Field field) {
    return shape
        .stakes
        .find(Stake.Kind.TOKEN, base)
        .filter(
            token ->
                shape.held(base) == null
                    && !shape.isRoot(base)
                    && shape.layout().policy().fixed().contains(field))
        .map(token -> new Stake(Stake.Kind.PART, token.slot(), field.name()));
  }

  private Proof loaded(Action.Load load, int value, Optional<Stake> part, Ghost ghost) {
    if (!shape.isNull(value)) {
      part.ifPresent(stake -> shape.stakes.nodes.put(stake, value));
    }
    return assign(load.target(), value, ghost);
  }

  private Proof assign(Var target, int node, Ghost ghost) {
    shape.assign(target, node);
    return crossing.act(rule, ghost, shape);
  }

  private Site site() {
    return crossing.edge.site();
  }
}
