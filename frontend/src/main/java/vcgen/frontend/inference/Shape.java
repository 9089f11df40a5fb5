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
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Typed;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Mode;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;

/** An environment being edited, with the history that error messages draw on. */
final class Shape {
  Mode mode = Mode.OUTSIDE;
  boolean waiting;
  final SortedMap<Var, Integer> variables = new TreeMap<>();
  final SortedMap<Integer, Node> nodes = new TreeMap<>();
  final SortedMap<Flag, Boolean> flags = new TreeMap<>();
  final SortedSet<Env.Distinct> distinct = new TreeSet<>();
  final Map<Integer, Origin> origins = new HashMap<>();
  final Map<Var, Loss> losses = new HashMap<>();

  /** For each node added since this shape was copied, what it was before. */
  final Map<Integer, Integer> witnesses = new HashMap<>();

  /** The shape in which a thread starts. */
  static Shape initial(String rootName, Site site) {
    Shape shape = new Shape();
    shape.origins.put(Env.ROOT, new Origin(rootName, site));
    return shape;
  }

  Shape copy() {
    Shape copy = new Shape();
    copy.mode = mode;
    copy.waiting = waiting;
    copy.variables.putAll(variables);
    copy.nodes.putAll(nodes);
    copy.flags.putAll(flags);
    copy.distinct.addAll(distinct);
    copy.origins.putAll(origins);
    copy.losses.putAll(losses);
    return copy;
  }

  Env env() {
    return new Env(mode, waiting, variables, nodes, flags, distinct);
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
    Node.Held held = held(parent);
    return held != null
        ? Optional.ofNullable(held.fields().get(field))
        : children(parent).stream().filter(id -> link(id).isStep(field)).findFirst();
  }

  List<Var> namesOf(int id) {
    return variables.keySet().stream().filter(variable -> valueOf(variable) == id).toList();
  }

  /** The nodes that a variable or a field of a fresh node holds. They cannot be dropped. */
  Set<Integer> named() {
    Set<Integer> named = new HashSet<>(variables.values());
    for (Node.Held held : allHeld().values()) {
      if (held.status() == Node.Status.FRESH) {
        named.addAll(held.fields().values());
      }
    }
    return named;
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
    if (nodes.get(id) instanceof Node.Linked node) {
      nodes.put(id, new Node.Linked(node.struct(), nullness, node.link()));
    } else if (nodes.get(id) instanceof Node.Seen node) {
      nodes.put(id, new Node.Seen(node.struct(), nullness));
    }
  }

  void editFields(int id, Consumer<SortedMap<Field, Integer>> edit) {
    Node.Held held = Objects.requireNonNull(held(id));
    SortedMap<Field, Integer> fields = new TreeMap<>(held.fields());
    edit.accept(fields);
    nodes.put(id, new Node.Held(held.struct(), held.status(), fields));
  }

  /** Makes everything that mentions {@code gone} mention {@code kept}, which has the same value. */
  void redirect(int gone, int kept) {
    variables.replaceAll((variable, id) -> id == gone ? kept : id);
    children(gone).forEach(child -> relink(child, link(child).from(kept)));
    for (int id : allHeld().keySet()) {
      editFields(
          id, fields -> fields.replaceAll((field, target) -> target == gone ? kept : target));
    }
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
    for (int id : allHeld().keySet()) {
      editFields(id, fields -> fields.values().removeIf(target -> target == gone));
    }
  }

  /**
   * All that a failed step is asked to keep: the section and the detached nodes.
   *
   * @param keepsNames whether other variables stay defined, with nothing claimed of their paths
   */
  Shape ownedPart(boolean keepsNames) {
    Shape owned = copy();
    owned.witnesses.putAll(witnesses);
    owned.distinct.clear();
    nodes.forEach(
        (id, node) -> {
          if (held(id) == null && keepsNames && variables.containsValue(id)) {
            owned.nodes.put(id, new Node.Seen(node.struct(), Nullness.MAYBE));
          } else if (held(id) == null) {
            owned.remove(id);
          }
        });
    owned.variables.values().removeIf(id -> !keepsNames && held(id) == null);
    owned.allHeld().keySet().forEach(id -> owned.editFields(id, Map::clear));
    owned.flags.clear();
    return owned;
  }
}
