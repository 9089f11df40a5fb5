package vcgen.frontend.inference;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Layout;
import vcgen.frontend.program.Policy;
import vcgen.frontend.types.Bulk;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.frontend.types.Stake;

/** The rules for reference counts: T-Get, T-TryGet, T-Put and T-Lend. */
final class CountRules {
  /** Only a loop that never puts its references takes more. */
  private static final int MOST_TOKENS = 8;

  private final Crossing crossing;
  private final Shape shape;
  private final Rule rule;
  private final Action.Count count;
  private final int id;
  private final Node node;
  private final Policy.Protocol protocol;

  CountRules(Crossing crossing, Shape shape, Rule rule, Action.Count count) {
    this.crossing = crossing;
    this.shape = shape;
    this.rule = rule;
    this.count = count;
    this.id = shape.valueOf(count.base());
    this.node = shape.node(id);
    this.protocol = Objects.requireNonNull(shape.layout().protocol(count.base().struct()));
  }

  static boolean drops(Action.Count count) {
    return switch (count.op()) {
      case PUT, PUT_LAST, LEND -> true;
      case GET, TRY_GET, IS_ZERO -> false;
    };
  }

  /** Whether this is an owned node to which other threads may still have references. */
  static boolean isInUse(Shape shape, int id) {
    Node.Held held = shape.held(id);
    return held != null
        && shape.layout().protocol(held.struct()) != null
        && !held.spent()
        && held.status() != Node.Status.FRESH;
  }

  /** The owned nodes that are in use, and of which this one is a part. */
  static List<Integer> keepers(Shape shape, int part) {
    return shape.allHeld().keySet().stream()
        .filter(id -> isInUse(shape, id))
        .filter(
            id ->
                Branch.from(shape, id).stream()
                    .anyMatch(
                        branch -> branch.child() == part && shape.layout().isPart(branch.field())))
        .toList();
  }

  Proof derive() {
    return switch (count.op()) {
      case GET -> isPositive() ? take() : fault(Fault.GET_AT_ZERO);
      case TRY_GET ->
          isZero()
              ? impossible(
                  new Ghost.Token(shape.stakes.freeSlot(Stake.Kind.TOKEN), false, List.of()))
              : take();
      case IS_ZERO -> isPositive() ? impossible(Ghost.NONE) : crossing.act(rule, Ghost.NONE, shape);
      case PUT, PUT_LAST, LEND ->
          shape.stakes.find(Stake.Kind.TOKEN, id).map(this::dropToken).orElseGet(this::dropFirst);
    };
  }

  private boolean isZero() {
    return shape.stakes.has(Stake.Kind.CLAIM, id)
        || (node instanceof Node.Held held && held.spent());
  }

  private boolean isPositive() {
    return shape.stakes.has(Stake.Kind.TOKEN, id)
        || hasFirst()
        || (protocol == Policy.Protocol.WEAK_LOCKED && isUnclaimed());
  }

  /** Whether the first reference is known to be there still. */
  private boolean hasFirst() {
    if (node instanceof Node.Held held) {
      return !held.spent();
    }
    boolean visible =
        node instanceof Node.Seen || shape.stakes.has(Stake.Kind.RESERVED, id) || shape.inTree(id);
    return shape.isRoot(id)
        || (protocol == Policy.Protocol.LATE && visible)
        || (!protocol.isWeak()
            && (isUnclaimed()
                || (shape.stakes.has(Stake.Kind.TOKEN, id)
                    && (shape.inTree(id) || shape.stakes.has(Stake.Kind.RESERVED, id)))));
  }

  private boolean isUnclaimed() {
    return shape.inTree(id)
        && shape.stakes.staked(Stake.Kind.CLAIM).stream()
            .noneMatch(other -> Aliasing.mayAlias(shape, other, id));
  }

  private Proof take() {
    if (shape.stakes.staked(Stake.Kind.TOKEN).size() == MOST_TOKENS) {
      return crossing.refuse(Fault.NEVER_PUT, rule, count.base().name());
    }
    Stake token = shape.stakes.add(Stake.Kind.TOKEN, id, "");
    if (shape.held(id) == null) {
      shape.origins.put(id, shape.origin(id).movedTo(crossing.edge.site()));
      shape.editFields(id, Map::clear);
    }
    new Protection(crossing, shape).promote();
    return crossing.act(rule, new Ghost.Token(token.slot(), false, List.of()), shape);
  }

  private Proof dropToken(Stake token) {
    Ghost ghost = new Ghost.Token(token.slot(), false, List.of());
    boolean hasFirst = hasFirst();
    Loss loss = new Loss(Loss.Cause.PUT, crossing.edge.site(), count.base());
    for (Stake stake : List.copyOf(shape.stakes.nodes.keySet())) {
      if (stake.equals(token)
          || (stake.kind() == Stake.Kind.PART && stake.slot() == token.slot())) {
        int loses = Objects.requireNonNull(shape.stakes.nodes.remove(stake));
        if (shape.node(loses) instanceof Node.Stale) {
          shape.makeStale(loses, loss);
        }
      }
    }
    if (count.op() == Action.Count.Op.LEND
        && node instanceof Node.Held held
        && held.status() == Node.Status.FRESH) {
      return crossing.refuse(Fault.LENT_UNPUBLISHED, rule, count.base().name());
    } else if (count.op() != Action.Count.Op.PUT_LAST) {
      return crossing.act(rule, ghost, shape);
    } else if (hasFirst || shape.stakes.has(Stake.Kind.TOKEN, id)) {
      return impossible(ghost);
    }
    return protocol.isWeak() ? claim(ghost) : inherit(ghost);
  }

  /** The last reference to a linked node is gone, and this thread must unlink it. */
  private Proof claim(Ghost ghost) {
    shape.stakes.add(Stake.Kind.CLAIM, id, "");
    shape.origins.put(id, shape.origin(id).movedTo(crossing.edge.site()));
    return shape.inTree(id) || protocol == Policy.Protocol.WEAK
        ? crossing.act(rule, ghost, shape)
        : crossing.fail(
            crossing.error(Fault.LAST_PUT_UNLOCKED, rule, count.base().name()), rule, ghost, shape);
  }

  /**
   * The last reference to an unlinked node is gone, and the node is this thread's, with its parts.
   */
  private Proof inherit(Ghost ghost) {
    Layout layout = shape.layout();
    Bulk tree =
        new Bulk(
            Nullness.NON_NULL,
            layout.below(node.struct(), layout::isPart),
            layout.below(node.struct(), field -> !layout.isPart(field)),
            null);
    Node.Status status =
        protocol == Policy.Protocol.LATE ? Node.Status.FREEABLE : Node.Status.UNLINKED;
    shape.nodes.put(
        id,
        new Node.Held(
            node.struct(), status, new TreeMap<>(), tree, node instanceof Node.Seen, true));
    shape.origins.put(id, shape.origin(id).movedTo(crossing.edge.site()).lost(null));
    return crossing.act(rule, ghost, shape);
  }

  /** With no token, the reference that goes is the container's or the creator's. */
  private Proof dropFirst() {
    int slot = shape.stakes.freeSlot(Stake.Kind.TOKEN);
    Ghost ghost = new Ghost.Token(slot, true, List.of());
    boolean last = count.op() == Action.Count.Op.PUT_LAST;
    if (!(node instanceof Node.Held held) || held.spent()) {
      boolean mayClaim =
          last && protocol == Policy.Protocol.EAGER && isUnclaimed() && !shape.isRoot(id);
      return mayClaim ? claim(ghost) : fault(Fault.PUT_TOO_MANY);
    } else if (protocol == Policy.Protocol.LATE && held.status() == Node.Status.UNLINKED) {
      return shape.exclusion.alone()
          ? new Protection(crossing, shape).expire()
          : crossing.fail(
              Fault.PUT_TOO_SOON.at(
                  crossing.context.program(),
                  crossing.edge.site(),
                  rule,
                  Leaks.detachedAt(shape, id),
                  count.base().name()),
              rule,
              ghost,
              shape);
    } else if (last) {
      shape.nodes.put(id, held.atZero());
      shape.origins.put(id, shape.origin(id).movedTo(crossing.edge.site()));
      return crossing.act(rule, ghost, shape);
    } else if (held.status() != Node.Status.FRESH) {
      return share(slot);
    }
    return count.op() == Action.Count.Op.PUT
        ? impossible(ghost)
        : new HandoverRules(crossing, shape, rule).giveTree(count.base(), false);
  }

  /** Other references are left, and the node and its parts are theirs from here on. */
  private Proof share(int slot) {
    Layout layout = shape.layout();
    List<Branch> tree =
        Branch.spanning(
            shape, id, new HashSet<>(Set.of(id)), branch -> layout.isPart(branch.field()));
    List<Integer> nodes = Branch.nodes(id, tree);
    for (int part : nodes) {
      Node.Held held = Objects.requireNonNull(shape.held(part));
      Bulk bulk = held.bulk();
      boolean whole =
          bulk != null
              ? bulk.gap() == null && bulk.open().stream().noneMatch(layout::isPart)
              : layout.fieldsOf(held.struct()).stream()
                  .filter(layout::isPart)
                  .allMatch(field -> isAccountedFor(part, field, tree));
      if (!whole || held.status() != Objects.requireNonNull(shape.held(id)).status()) {
        return crossing.refuse(Fault.PART_IN_USE, rule, shape.name(part));
      }
    }
    Ghost ghost = new Ghost.Token(slot, true, Branch.hangs(shape, tree));
    Loss loss = new Loss(Loss.Cause.PUT, crossing.edge.site(), count.base());
    nodes.forEach(part -> new Protection(crossing, shape).disown(part, loss));
    return crossing.act(rule, ghost, shape);
  }

  private boolean isAccountedFor(int parent, Field field, List<Branch> tree) {
    return shape
        .child(parent, field)
        .filter(
            child ->
                shape.isNull(child)
                    ? !shape.layout().isTotal(field)
                    : tree.contains(new Branch(parent, field, child)))
        .isPresent();
  }

  private Proof fault(Fault fault) {
    return crossing.fault(fault, rule, List.of(), count.base().name());
  }

  private Proof impossible(Ghost ghost) {
    return new Proof.Act(rule, ghost, Next.End.IMPOSSIBLE);
  }
}
