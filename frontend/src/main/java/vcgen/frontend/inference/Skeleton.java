package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Bulk;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.EnvPrinter;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Mode;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;

/**
 * What two shapes must share to be joined: their section, their variables, their detached nodes,
 * and how the named nodes lie in the tree.
 */
final class Skeleton {
  /**
   * A named node, or a fork between named nodes.
   *
   * @param chain the nodes from just below the bone above down to this one
   */
  record Bone(List<Integer> chain, List<Bone> children, String key) {
    int node() {
      return chain.get(chain.size() - 1);
    }
  }

  /**
   * The shape, with any names of the root moved to a node of their own that is zero steps below it.
   * A cursor that starts at the root then has the same skeleton as one that has moved on.
   */
  final Shape shape;

  final List<Integer> held;
  final List<Bone> bones;
  final String key;
  private final Precision precision;
  private final Map<Integer, String> names = new HashMap<>();

  Skeleton(Shape original, Program program, Precision precision) {
    this.precision = precision;
    shape = original.copy();
    if (shape.variables.containsValue(Env.ROOT)) {
      liftRoot(program);
    }
    shape.variables.forEach((variable, id) -> names.merge(id, "v" + variable.id(), String::concat));
    shape.stakes.nodes.forEach((stake, id) -> names.merge(id, stake.toString(), String::concat));
    held = shape.isForest() ? mappedNodes() : heldNodes();
    bones = bonesBelow(Env.ROOT);
    // The default lock has an empty name, so a set of locks does not show in its text alone.
    key =
        shape.exclusion.reads()
            + " "
            + shape.exclusion.locks()
            + shape.exclusion.alone()
            + shape.exclusion.locks().size()
            + shape.waiting
            + (shape.isForest() ? looseKey() : "")
            + shape.variables.keySet().stream().map(Var::id).toList()
            + held.stream().map(this::heldKey).toList()
            + keys(bones);
  }

  private List<Integer> heldNodes() {
    List<Integer> sorted =
        shape.allHeld().keySet().stream().sorted(Comparator.comparing(this::heldKey)).toList();
    for (int id : sorted) {
      if (shape.keepsTargets(id)) {
        shape
            .node(id)
            .fields()
            .forEach((field, target) -> nameAfter(sorted.indexOf(id), field, target));
      }
    }
    return sorted;
  }

  /**
   * The nodes that are owned or have known fields: first those with names, then those that they
   * lead to.
   */
  private List<Integer> mappedNodes() {
    List<Integer> all =
        shape.nodes.keySet().stream()
            .filter(this::isMapped)
            .sorted(Comparator.comparing(this::heldKey))
            .toList();
    List<Integer> order = new ArrayList<>(all.stream().filter(names::containsKey).toList());
    for (int i = 0; i < all.size(); i++) {
      if (i == order.size()) {
        List<Integer> rest = all.stream().filter(id -> !order.contains(id)).toList();
        order.add(
            rest.stream()
                .filter(id -> shape.origin(id).holder() != null)
                .findFirst()
                .orElse(rest.get(0)));
      }
      for (Branch branch : Branch.from(shape, order.get(i))) {
        int target = branch.child();
        if (isMapped(target) || (shape.inTree(target) && shape.keepsTargets(branch.parent()))) {
          nameAfter(i, branch.field(), target);
        }
        if (isMapped(target) && !order.contains(target)) {
          order.add(target);
        }
      }
    }
    return order;
  }

  private boolean isMapped(int id) {
    Node node = shape.nodes.get(id);
    return node instanceof Node.Held || (node != null && !node.fields().isEmpty());
  }

  private void nameAfter(int index, Field field, int target) {
    names.merge(target, "h" + index + "." + field.name() + ";", String::concat);
  }

  /** Which variables are stale, and which share a node with a stake. */
  private String looseKey() {
    StringBuilder key = new StringBuilder();
    shape.variables.forEach(
        (variable, id) -> key.append(shape.nodes.get(id) instanceof Node.Stale ? "s" : "-"));
    shape
        .stakes
        .nodes
        .values()
        .forEach(id -> key.append(names.get(id)).append(shape.node(id) instanceof Node.Stale));
    return key.toString();
  }

  private void liftRoot(Program program) {
    // Earlier walks stay at the root, or each new cursor would multiply the skeletons.
    Var cursor = shape.namesOf(Env.ROOT).get(0);
    List<Integer> children =
        shape.children(Env.ROOT).stream().filter(child -> !isOlderWalk(child, cursor)).toList();
    int lifted =
        shape.add(
            new Node.Linked(
                program.rootStruct(), Nullness.NON_NULL, Link.repetition(Env.ROOT, List.of())),
            Env.ROOT,
            shape.origin(Env.ROOT));
    children.forEach(child -> shape.relink(child, shape.link(child).from(lifted)));
    shape.variables.replaceAll((variable, id) -> id == Env.ROOT ? lifted : id);
  }

  /**
   * A join must not change the answer, so it depends on the subtree's variables and not its links.
   */
  private boolean isOlderWalk(int top, Var cursor) {
    List<Var> below =
        shape.variables.keySet().stream()
            .filter(variable -> Aliasing.isWithin(shape, top, shape.valueOf(variable)))
            .toList();
    return !below.isEmpty() && below.get(below.size() - 1).id() < cursor.id();
  }

  /** The node of the original shape that a node of this one is. */
  int original(int id) {
    return shape.witnesses.getOrDefault(id, id);
  }

  boolean leadsToName(int id) {
    return names.containsKey(id) || shape.children(id).stream().anyMatch(this::leadsToName);
  }

  /** The facts whose correlation is worth a case of its own, by what they are about. */
  Map<String, Object> traits() {
    Map<String, Object> traits = new HashMap<>();
    shape.flags.forEach((flag, value) -> traits.put("flag " + flag.id(), value));
    shape.variables.forEach(
        (variable, id) -> {
          if (shape.isForest() ? !shape.inTree(id) : shape.mode() == Mode.READ) {
            traits.put("null " + variable.id(), shape.nullness(id));
            traits.put("alias " + variable.id(), shape.namesOf(id).get(0));
          }
        });
    addLeafTraits(Env.ROOT, "root", traits);
    addTraits(bones, traits);
    return traits;
  }

  private void addTraits(List<Bone> level, Map<String, Object> traits) {
    for (Bone bone : level) {
      Link link = shape.link(bone.node());
      traits.put("null " + bone.key(), shape.nullness(bone.node()));
      if (bone.chain().size() == 1 && link.isStep()) {
        traits.put("step " + bone.key(), link.first());
      }
      addLeafTraits(bone.node(), bone.key(), traits);
      addTraits(bone.children(), traits);
    }
  }

  private void addLeafTraits(int parent, String key, Map<String, Object> traits) {
    for (int child : shape.children(parent)) {
      if (!leadsToName(child)) {
        String leaf = key + "." + EnvPrinter.choice(shape.link(child).first());
        if (shape.nullness(child) != Nullness.MAYBE) {
          traits.put("leaf " + leaf, shape.nullness(child));
        }
        addLeafTraits(child, leaf, traits);
      }
    }
  }

  private String heldKey(int id) {
    Var holder = shape.origin(id).holder();
    String owner = names.getOrDefault(id, holder == null ? "" : "was" + holder.id());
    Node.Held node = shape.held(id);
    if (node == null) {
      return owner + " seen";
    }
    String key = owner + " " + node.status() + " " + node.struct();
    if (!shape.isForest()) {
      return key;
    }
    Bulk bulk = node.bulk();
    Bulk.Gap gap = node.gap();
    List<Field> nulls =
        node.fields().keySet().stream()
            .filter(
                field ->
                    node.status() == Node.Status.FRESH
                        && shape.child(id, field).equals(Optional.of(Env.NULL)))
            .toList();
    return key
        + node.spent()
        + nulls
        + (bulk == null ? "" : bulk.used())
        + (gap == null ? "" : gap.field());
  }

  private List<Bone> bonesBelow(int parent) {
    List<Bone> found = new ArrayList<>();
    for (int child : shape.children(parent)) {
      List<Bone> below = bonesBelow(child);
      if (names.containsKey(child) || below.size() > (shape.isRoot(child) ? 0 : 1)) {
        found.add(
            new Bone(
                List.of(child),
                below,
                names.getOrDefault(child, "")
                    + keys(below)
                    + shape.linked(child).struct()
                    + (shape.isRoot(child) ? shape.link(child).first() : "")));
      } else if (below.size() == 1) {
        Bone bone = below.get(0);
        found.add(
            new Bone(
                Stream.concat(Stream.of(child), bone.chain().stream()).toList(),
                bone.children(),
                bone.key()));
      }
    }
    found.sort(Comparator.comparing(Bone::key));
    return found;
  }

  /** Chains short enough for an annotation to spell out are told apart by their length. */
  private String keys(List<Bone> level) {
    return level.stream()
        .map(bone -> bone.key() + "/" + Math.min(bone.chain().size(), precision.above() + 1))
        .toList()
        .toString();
  }
}
