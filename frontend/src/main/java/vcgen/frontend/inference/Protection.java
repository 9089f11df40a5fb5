package vcgen.frontend.inference;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Layout;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.frontend.types.Stake;

/** Which nodes the thread's locks, read sections and stakes protect, as those come and go. */
record Protection(Crossing crossing, Shape shape) {
  /** Whether the thread holds the guard of the tree that this node is in. */
  boolean guards(int id) {
    return shape.inTree(id) && (!shape.isRoot(id) || guardsTree(id));
  }

  private boolean guardsTree(int top) {
    if (shape.stakes.has(Stake.Kind.LOCK, top)
        && (lenient() || lockOf(shape.link(top).first().first()) == null)) {
      return true;
    }
    return holdsGuards(shape.link(top).first());
  }

  private boolean holdsGuards(Collection<Field> heads) {
    Set<String> locks = shape.exclusion.locks();
    return shape.exclusion.alone()
        || (lenient()
            ? !locks.isEmpty()
            : heads.stream()
                .map(this::lockOf)
                .allMatch(lock -> lock != null && locks.contains(lock)));
  }

  private boolean lenient() {
    return crossing.context.clues().anyLockGuards;
  }

  private @Nullable String lockOf(Field head) {
    return shape.layout().policy().guards().get(head.name());
  }

  /** Whether a stake shows that the node is in the structure. */
  boolean isPinned(int id) {
    return shape.stakes.has(Stake.Kind.RESERVED, id)
        || shape.stakes.has(Stake.Kind.CLAIM, id)
        || (shape.stakes.has(Stake.Kind.TOKEN, id)
            && shape.held(id) == null
            && shape.layout().isWeak(shape.node(id).struct()));
  }

  /**
   * Each pinned node becomes the writer's, if the thread holds the guard of every tree it may be
   * in.
   */
  void promote() {
    Layout layout = shape.layout();
    for (int id : new TreeSet<>(shape.stakes.nodes.values())) {
      Node node = shape.node(id);
      if (isPinned(id) && !shape.inTree(id) && shape.held(id) == null) {
        Optional<String> head = shape.stakes.find(Stake.Kind.RESERVED, id).map(Stake::detail);
        SortedSet<Field> heads = new TreeSet<>();
        for (Head candidate : layout.program().heads()) {
          if (head.map(candidate.name()::equals)
              .orElse(layout.reach(candidate.struct()).contains(node.struct()))) {
            heads.add(candidate.step());
          }
        }
        SortedSet<Field> rest = layout.where(field -> !layout.isHidden(field));
        if (!heads.isEmpty() && !rest.isEmpty() && holdsGuards(heads)) {
          shape.nodes.put(
              id,
              new Node.Linked(
                  node.struct(),
                  Nullness.NON_NULL,
                  new Link(Env.ROOT, Link.Length.ONE_OR_MORE, heads, rest)));
        }
      }
    }
  }

  /**
   * After an unlock: the writer's nodes in trees that it no longer guards are only seen, or stale.
   */
  void demoteUnguarded() {
    for (int top : shape.children(Env.ROOT)) {
      if (!guardsTree(top)) {
        (shape.isRoot(top) ? shape.children(top) : List.of(top))
            .forEach(id -> demote(id, Loss.Cause.SECTION_ENDED));
      }
    }
  }

  /** Forgets where a node and those below it are. */
  void demote(int id, Loss.Cause cause) {
    shape.children(id).forEach(child -> demote(child, cause));
    if (shape.isNull(id)) {
      shape.redirect(id, Env.NULL);
    } else if (shape.exclusion.reading()) {
      shape.nodes.put(id, new Node.Seen(shape.node(id).struct(), shape.nullness(id)));
    } else {
      shape.makeStale(id, loss(cause, id));
    }
  }

  /** What the thread observed only as a reader is stale from here on. */
  void stopObserving() {
    for (int id : List.copyOf(shape.nodes.keySet())) {
      if (shape.node(id) instanceof Node.Held held) {
        shape.nodes.put(id, held.observedIf(false));
      } else if (shape.node(id) instanceof Node.Seen) {
        Loss earlier = shape.origin(id).loss();
        shape.makeStale(id, earlier != null ? earlier : loss(Loss.Cause.SECTION_ENDED, id));
      }
    }
  }

  /**
   * The thread no longer owns the node. As a reader it may still observe it, and know its links.
   */
  void disown(int id, Loss loss) {
    Node.Held held = Objects.requireNonNull(shape.held(id));
    shape.makeStale(id, loss);
    if (held.observed()) {
      SortedMap<Field, Integer> links = new TreeMap<>(held.fields());
      links.keySet().removeIf(shape.layout()::isHidden);
      shape.nodes.put(id, new Node.Seen(held.struct(), held.nullness(), links));
    }
  }

  /** A view shift for a thread that is alone: its grace period is over at once. */
  Proof expire() {
    stopObserving();
    shape.ripen();
    return crossing.shift(Rule.EXPIRE, new Ghost.Expire(), shape);
  }

  /** Whether following this reference could fault, for all that the thread knows. */
  boolean isUnusable(int id) {
    return shape.nodes.get(id) instanceof Node.Stale
        && !shape.isNull(id)
        && !shape.stakes.hasAny(id);
  }

  /** The error of following a reference that is unusable. */
  Proof misuse(Var variable, Rule rule) {
    Loss loss = shape.origin(shape.valueOf(variable)).loss();
    if (loss == null) {
      return crossing.fault(Fault.UNKNOWN_POINTER, rule, List.of(), variable.name());
    }
    Action action = crossing.edge.action();
    boolean putsAgain =
        loss.cause() == Loss.Cause.PUT
            && action instanceof Action.Count count
            && CountRules.drops(count);
    boolean frees =
        action instanceof Action.Free
            || action instanceof Action.CallRcu
            || action instanceof Action.Give;
    return crossing.fault(
        putsAgain
            ? Fault.PUT_TOO_MANY
            : new Advice(crossing, shape).misuse(shape.valueOf(variable), loss.fault(frees)),
        rule,
        List.of(loss.explain(variable.name())),
        variable.name());
  }

  Loss loss(Loss.Cause cause, int id) {
    return new Loss(cause, crossing.edge.site(), shape.name(id));
  }
}
