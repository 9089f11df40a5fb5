package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Typed;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Layout;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Bulk;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Exclusion;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Mode;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.frontend.types.Stake;

/** An environment being edited, with the history that error messages draw on. */
final class Shape {
  /** That of a forest. The paper's one tree has none. */
  private final @Nullable Layout layout;

  Exclusion exclusion = Exclusion.NONE;
  final Stakes stakes = new Stakes();
  boolean waiting;
  final SortedMap<Var, Integer> variables = new TreeMap<>();
  final SortedMap<Integer, Node> nodes = new TreeMap<>();
  final SortedMap<Flag, Boolean> flags = new TreeMap<>();
  final SortedSet<Env.Distinct> distinct = new TreeSet<>();
  final Map<Integer, Origin> origins = new HashMap<>();
  final Map<Var, Loss> losses = new HashMap<>();

  /** For each node added since this shape was copied, what it was before. */
  final Map<Integer, Integer> witnesses = new HashMap<>();

  Shape(@Nullable Layout layout) {
    this.layout = layout;
  }

  /** The shape in which a thread starts. */
  static Shape initial(String rootName, Site site, @Nullable Layout layout) {
    Shape shape = new Shape(layout);
    shape.origins.put(Env.ROOT, new Origin(rootName, site));
    return shape;
  }

  Shape copy() {
    Shape copy = blank();
    copy.stakes.nodes.putAll(stakes.nodes);
    copy.variables.putAll(variables);
    copy.nodes.putAll(nodes);
    copy.flags.putAll(flags);
    copy.distinct.addAll(distinct);
    copy.origins.putAll(origins);
    copy.losses.putAll(losses);
    return copy;
  }

  /** A shape in the same sections, with no node. */
  Shape blank() {
    Shape blank = new Shape(layout);
    blank.exclusion = exclusion;
    blank.waiting = waiting;
    return blank;
  }

  Env env() {
    return new Env(mode(), waiting, variables, nodes, flags, distinct, exclusion, stakes.nodes);
  }

  Mode mode() {
    boolean writes =
        exclusion.alone()
            || !exclusion.locks().isEmpty()
            || !stakes.staked(Stake.Kind.LOCK).isEmpty();
    return writes ? Mode.WRITE : exclusion.reading() ? Mode.READ : Mode.OUTSIDE;
  }

  boolean isForest() {
    return layout != null;
  }

  Layout layout() {
    return Objects.requireNonNull(layout);
  }

  Node node(int id) {
    return Objects.requireNonNull(nodes.get(id));
  }

  boolean isRoot(int id) {
    return Node.isRoot(nodes.get(id));
  }

  /** What the field of a node that readers can see may hold. */
  Nullness nullnessOf(Field field) {
    return layout != null && layout.isTotal(field) ? Nullness.NON_NULL : Nullness.MAYBE;
  }

  Typed typed() {
    Map<Integer, Typed.Label> labels = new HashMap<>();
    origins.forEach(
        (id, origin) -> labels.put(id, new Typed.Label(name(id), origin.site().span().line())));
    labels.remove(Env.ROOT);
    return new Typed(env(), labels);
  }

  /** The node of a defined variable, or NULL for the value null. */
  int valueOf(@Nullable Var variable) {
    return variable == null ? Env.NULL : Objects.requireNonNull(variables.get(variable));
  }

  Nullness nullness(int id) {
    Node node = nodes.get(id);
    return node != null ? node.nullness() : id == Env.NULL ? Nullness.NULL : Nullness.NON_NULL;
  }

  boolean isNull(int id) {
    return nullness(id) == Nullness.NULL;
  }

  /** Whether the two are known to be the same value. */
  boolean same(int a, int b) {
    return a == b || (isNull(a) && isNull(b));
  }

  boolean inTree(int id) {
    return id == Env.ROOT || nodes.get(id) instanceof Node.Linked;
  }

  Link link(int id) {
    return linked(id).link();
  }

  Node.Linked linked(int id) {
    return (Node.Linked) Objects.requireNonNull(nodes.get(id));
  }

  Node.@Nullable Held held(int id) {
    return nodes.get(id) instanceof Node.Held held ? held : null;
  }

  SortedMap<Integer, Node.Held> allHeld() {
    SortedMap<Integer, Node.Held> all = new TreeMap<>();
    nodes.forEach(
        (id, node) -> {
          if (node instanceof Node.Held held) {
            all.put(id, held);
          }
        });
    return all;
  }

  List<Integer> allLinked() {
    return nodes.keySet().stream().filter(this::inTree).toList();
  }

  List<Integer> children(int parent) {
    List<Integer> children = new ArrayList<>();
    nodes.forEach(
        (id, node) -> {
          if (node instanceof Node.Linked linked && linked.link().parent() == parent) {
            children.add(id);
          }
        });
    return children;
  }

  /** The node that this field is known to hold. */
  Optional<Integer> child(int parent, Field field) {
    return !inTree(parent)
        ? Optional.ofNullable(nodes.get(parent)).map(node -> node.fields().get(field))
        : children(parent).stream().filter(id -> link(id).isStep(field)).findFirst();
  }

  List<Var> namesOf(int id) {
    return variables.keySet().stream().filter(variable -> valueOf(variable) == id).toList();
  }

  /**
   * The nodes that a variable, a stake or a field of a fresh node holds, and in a forest, a field
   * of any node that a variable holds. They cannot be dropped.
   */
  Set<Integer> named() {
    Set<Integer> named = new HashSet<>(variables.values());
    named.addAll(stakes.nodes.values());
    nodes.forEach(
        (id, node) -> {
          if (keepsTargets(id)) {
            named.addAll(node.targets());
          }
          Bulk.Gap gap = node instanceof Node.Held held ? held.gap() : null;
          if (gap != null) {
            named.add(gap.last());
          }
        });
    return named;
  }

  boolean keepsTargets(int id) {
    Node.Held held = held(id);
    return (held != null && (held.status() == Node.Status.FRESH || held.gap() != null))
        || (isForest() && variables.containsValue(id));
  }

  /** What to call the node in a message. */
  String name(int id) {
    for (Map.Entry<Var, Integer> entry : variables.entrySet()) {
      if (entry.getValue() == id && !entry.getKey().temporary()) {
        return entry.getKey().name();
      }
    }
    return id == Env.NULL ? "null" : origin(id).name();
  }

  Origin origin(int id) {
    return Objects.requireNonNull(origins.get(id));
  }

  int add(Node node, int witness, Origin origin) {
    int id = nodes.isEmpty() ? Env.NULL + 1 : nodes.lastKey() + 1;
    nodes.put(id, node);
    origins.put(id, origin);
    witnesses.put(id, witness);
    return id;
  }

  /** Gives the variable a value, or with none, makes it undefined. */
  void assign(Var variable, @Nullable Integer id) {
    origins.replaceAll(
        (node, origin) -> variable.equals(origin.holder()) ? origin.heldBy(null) : origin);
    losses.remove(variable);
    if (id == null) {
      variables.remove(variable);
    } else {
      variables.put(variable, id);
    }
  }

  void relink(int id, Link link) {
    Node.Linked node = linked(id);
    nodes.put(id, new Node.Linked(node.struct(), node.nullness(), link));
  }

  void setNullness(int id, Nullness nullness) {
    Node node = nodes.get(id);
    if (node instanceof Node.Linked linked) {
      nodes.put(id, new Node.Linked(node.struct(), nullness, linked.link()));
    } else if (node instanceof Node.Seen) {
      nodes.put(id, new Node.Seen(node.struct(), nullness, node.fields()));
    } else if (node instanceof Node.Stale) {
      nodes.put(id, new Node.Stale(node.struct(), nullness));
    } else if (node instanceof Node.Held held && held.bulk() != null) {
      nodes.put(id, held.with(Objects.requireNonNull(held.bulk()).with(nullness)));
    }
  }

  /** Keeps only the value of a node that is not linked, or has no children. */
  void makeStale(int id, @Nullable Loss loss) {
    nodes.put(id, new Node.Stale(node(id).struct(), nullness(id)));
    origins.put(id, origin(id).lost(loss));
    distinct.removeIf(pair -> pair.low() == id || pair.high() == id);
  }

  /** Every unlinked node becomes freeable. */
  void ripen() {
    nodes.replaceAll(
        (id, node) ->
            node instanceof Node.Held held && held.status() == Node.Status.UNLINKED
                ? held.with(Node.Status.FREEABLE)
                : node);
  }

  /** Edits the known fields of a node, if it is of a kind that has them. */
  void editFields(int id, Consumer<SortedMap<Field, Integer>> edit) {
    Node node = node(id);
    if ((node instanceof Node.Held held && held.bulk() == null) || !node.fields().isEmpty()) {
      SortedMap<Field, Integer> fields = new TreeMap<>(node.fields());
      edit.accept(fields);
      nodes.put(
          id,
          node instanceof Node.Held held
              ? held.with(fields)
              : new Node.Seen(node.struct(), node.nullness(), fields));
    }
  }

  /** Changes what the fields and the gap of a node mention. */
  void retarget(int id, IntUnaryOperator change) {
    editFields(id, fields -> fields.replaceAll((field, target) -> change.applyAsInt(target)));
    if (node(id) instanceof Node.Held held && held.gap() != null) {
      Bulk.Gap gap = Objects.requireNonNull(held.gap());
      nodes.put(
          id,
          held.with(
              Objects.requireNonNull(held.bulk())
                  .with(
                      new Bulk.Gap(
                          change.applyAsInt(gap.last()),
                          gap.field(),
                          change.applyAsInt(gap.target())))));
    }
  }

  /** Makes everything that mentions {@code gone} mention {@code kept}, which has the same value. */
  void redirect(int gone, int kept) {
    variables.replaceAll((variable, id) -> id == gone ? kept : id);
    children(gone).forEach(child -> relink(child, link(child).from(kept)));
    stakes.nodes.replaceAll((stake, id) -> id == gone && kept != Env.NULL ? kept : id);
    List.copyOf(nodes.keySet())
        .forEach(id -> retarget(id, target -> target == gone ? kept : target));
    for (Env.Distinct pair : List.copyOf(distinct)) {
      if (kept != Env.NULL && (pair.low() == gone || pair.high() == gone)) {
        distinct.add(Env.Distinct.of(kept, pair.low() == gone ? pair.high() : pair.low()));
      }
    }
    remove(gone);
  }

  /** Drops a node and every fact about it. Its children must be dropped or moved too. */
  void remove(int gone) {
    nodes.remove(gone);
    origins.remove(gone);
    witnesses.remove(gone);
    variables.values().removeIf(id -> id == gone);
    distinct.removeIf(pair -> pair.low() == gone || pair.high() == gone);
    stakes.dropAll(gone);
    for (int id : List.copyOf(nodes.keySet())) {
      if (node(id).fields().containsValue(gone)) {
        editFields(id, fields -> fields.values().removeIf(target -> target == gone));
      }
    }
  }
}
