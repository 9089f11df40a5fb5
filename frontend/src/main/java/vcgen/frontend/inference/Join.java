package vcgen.frontend.inference;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Field;
import vcgen.frontend.types.Bulk;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;

/**
 * The least common supertype of two shapes with one skeleton. Runs of steps that differ in length
 * become a repetition, so this is also the widening that finds loop invariants.
 */
final class Join {
  private record Pair(int left, int right) {

    // Written out, as the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Pair that && left == that.left && right == that.right;
    }

    @Override
    public int hashCode() {
      return 31 * left + right;
    }
  }

  final Shape shape;

  /** For each node of the result, the node that it is on that side. */
  final Map<Integer, Integer> leftWitnesses = new HashMap<>();

  final Map<Integer, Integer> rightWitnesses = new HashMap<>();

  private final Skeleton left;
  private final Skeleton right;
  private final Precision precision;
  private final Map<Pair, Integer> joined = new HashMap<>();
  private int unused;

  Join(Skeleton left, Skeleton right, Precision precision) {
    this.left = left;
    this.right = right;
    this.precision = precision;
    unused = left.shape.nodes.isEmpty() ? Env.NULL + 1 : left.shape.nodes.lastKey() + 1;
    shape = left.shape.blank();
    shape.flags.putAll(left.shape.flags);
    shape.flags.entrySet().retainAll(right.shape.flags.entrySet());
    shape.losses.putAll(right.shape.losses);
    shape.losses.putAll(left.shape.losses);
    shape.origins.put(Env.ROOT, left.shape.origin(Env.ROOT));
    joined.put(new Pair(Env.ROOT, Env.ROOT), Env.ROOT);
    joined.put(new Pair(Env.NULL, Env.NULL), Env.NULL);
    joinLeaves(Env.ROOT, Env.ROOT, Env.ROOT);
    joinBones(left.bones, right.bones, Env.ROOT);
    List<Pair> mapped =
        IntStream.range(0, left.held.size())
            .mapToObj(i -> new Pair(left.held.get(i), right.held.get(i)))
            .toList();
    mapped.forEach(pair -> add(pair.left(), pair.right(), left.shape.node(pair.left())));
    left.shape.variables.forEach(
        (variable, id) -> shape.variables.put(variable, value(id, right.shape.valueOf(variable))));
    left.shape.stakes.nodes.forEach(
        (stake, id) ->
            shape.stakes.nodes.put(
                stake, value(id, Objects.requireNonNull(right.shape.stakes.nodes.get(stake)))));
    mapped.forEach(this::joinMapped);
    joinDistinct();
    for (int child : shape.children(Env.ROOT)) {
      if (shape.link(child).equals(Link.repetition(Env.ROOT, List.of()))
          && shape.nullness(child) == Nullness.NON_NULL) {
        shape.redirect(child, Env.ROOT);
      }
    }
  }

  /**
   * Adds a node. It keeps its number on the left, so a join that changes nothing equals the left.
   */
  private int add(int a, int b, Node node) {
    int id = a != Env.NULL && !shape.nodes.containsKey(a) ? a : unused++;
    shape.nodes.put(id, node);
    Origin origin = left.shape.origins.get(a);
    if (origin == null || left.original(a) == Env.ROOT) {
      origin = right.shape.origins.getOrDefault(b, origin);
    }
    shape.origins.put(id, Objects.requireNonNull(origin));
    leftWitnesses.put(id, left.original(a));
    rightWitnesses.put(id, right.original(b));
    joined.putIfAbsent(new Pair(a, b), id);
    return id;
  }

  private int addLinked(int a, int b, Link link) {
    Nullness nullness = left.shape.nullness(a).join(right.shape.nullness(b));
    int id = add(a, b, new Node.Linked(left.shape.linked(a).struct(), nullness, link));
    joinLeaves(a, b, id);
    return id;
  }

  private void joinBones(List<Skeleton.Bone> ours, List<Skeleton.Bone> theirs, int parent) {
    for (int i = 0; i < ours.size(); i++) {
      int node = joinChains(ours.get(i).chain(), theirs.get(i).chain(), parent);
      joinBones(ours.get(i).children(), theirs.get(i).children(), node);
    }
  }

  private int joinChains(List<Integer> a, List<Integer> b, int parent) {
    boolean alike = a.size() == b.size() && sameStructs(a, b);
    int shared = alike ? a.size() : sharedSteps(a, b);
    int at = parent;
    if (!alike) {
      List<Integer> ours = a.subList(0, a.size() - shared);
      List<Integer> theirs = b.subList(0, b.size() - shared);
      Link link = fold(left.shape, ours).join(fold(right.shape, theirs)).from(parent);
      at = addLinked(ours.get(ours.size() - 1), theirs.get(theirs.size() - 1), link);
    }
    for (int i = shared; i > 0; i--) {
      int one = a.get(a.size() - i);
      int other = b.get(b.size() - i);
      at = addLinked(one, other, left.shape.link(one).join(right.shape.link(other)).from(at));
    }
    return at;
  }

  private boolean sameStructs(List<Integer> a, List<Integer> b) {
    return IntStream.range(0, a.size())
        .allMatch(
            i ->
                left.shape.linked(a.get(i)).struct().equals(right.shape.linked(b.get(i)).struct()));
  }

  /** How many last steps stay steps, for the annotations that spell them out. */
  private int sharedSteps(List<Integer> a, List<Integer> b) {
    int count = 0;
    while (count < Math.min(precision.above(), Math.min(a.size(), b.size()) - 1)) {
      Link one = left.shape.link(a.get(a.size() - 1 - count));
      Link other = right.shape.link(b.get(b.size() - 1 - count));
      if (!one.isStep()
          || !other.isStep()
          || !one.first().first().struct().equals(other.first().first().struct())) {
        break;
      }
      count++;
    }
    return count;
  }

  private static Link fold(Shape side, List<Integer> chain) {
    return chain.stream().map(side::link).reduce(Link::then).orElseThrow();
  }

  /** T-NSub: keeps what both sides know of the fields that lead to no named node. */
  private void joinLeaves(int a, int b, int parent) {
    for (int one : left.shape.children(a)) {
      Link link = left.shape.link(one);
      if (!left.leadsToName(one)) {
        right.shape.children(b).stream()
            .filter(
                other ->
                    right.shape.link(other).first().equals(link.first())
                        && !right.leadsToName(other))
            .min(
                Comparator.comparing(
                    other -> right.shape.nullness(other) != left.shape.nullness(one)))
            .ifPresent(
                other -> addLinked(one, other, link.join(right.shape.link(other)).from(parent)));
      }
    }
  }

  private void joinMapped(Pair pair) {
    int id = Objects.requireNonNull(joined.get(pair));
    shape.editFields(
        id,
        fields -> {
          for (Field field : List.copyOf(fields.keySet())) {
            int ours = Objects.requireNonNull(fields.remove(field));
            right
                .shape
                .child(pair.right(), field)
                .map(theirs -> joined.get(new Pair(ours, theirs)))
                .ifPresent(target -> fields.put(field, target));
          }
        });
    if (shape.node(id) instanceof Node.Held ours
        && right.shape.node(pair.right()) instanceof Node.Held theirs) {
      Node.Held both = ours.observedIf(ours.observed() && theirs.observed());
      Bulk bulk = ours.bulk();
      shape.nodes.put(
          id,
          bulk == null ? both : both.with(joinBulks(bulk, Objects.requireNonNull(theirs.bulk()))));
    }
  }

  private Bulk joinBulks(Bulk ours, Bulk theirs) {
    SortedSet<Field> open = new TreeSet<>(ours.open());
    open.addAll(theirs.open());
    Bulk.Gap one = ours.gap();
    Bulk.Gap other = theirs.gap();
    Bulk.Gap gap =
        one == null || other == null
            ? null
            : new Bulk.Gap(
                value(one.last(), other.last()), one.field(), value(one.target(), other.target()));
    return new Bulk(ours.nullness().join(theirs.nullness()), ours.used(), open, gap);
  }

  /** The node for a value that is {@code a} on the left and {@code b} on the right. */
  private int value(int a, int b) {
    Integer id = joined.get(new Pair(a, b));
    if (id != null) {
      return id;
    }
    String struct = (a == Env.NULL ? right.shape.node(b) : left.shape.node(a)).struct();
    Nullness nullness = left.shape.nullness(a).join(right.shape.nullness(b));
    return add(
        a,
        b,
        isSeen(left.shape, a) && isSeen(right.shape, b)
            ? new Node.Seen(struct, nullness)
            : new Node.Stale(struct, nullness));
  }

  private static boolean isSeen(Shape side, int id) {
    return id == Env.NULL || side.node(id) instanceof Node.Seen;
  }

  private void joinDistinct() {
    if (left.shape.distinct.isEmpty()) {
      return;
    }
    joined.forEach(
        (one, first) ->
            joined.forEach(
                (other, second) -> {
                  if (left.shape.distinct.contains(Env.Distinct.of(one.left(), other.left()))
                      && right.shape.distinct.contains(
                          Env.Distinct.of(one.right(), other.right()))) {
                    shape.distinct.add(Env.Distinct.of(first, second));
                  }
                }));
  }
}
