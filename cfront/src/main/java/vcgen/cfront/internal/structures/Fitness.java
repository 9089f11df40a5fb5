package vcgen.cfront.internal.structures;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Member;

/**
 * Finds what, in the declarations of a structure, the logic has no place for. It also finds the
 * sentinels.
 */
record Fitness(
    CUnit unit,
    ListTypes lists,
    Uses uses,
    Map<Slot, Anatomy.Target> heads,
    Map<String, Anatomy.Kind> kinds,
    Map<Slot, CVariable> sentinels,
    BiConsumer<String, String> problems) {
  void check() {
    heads.forEach(this::checkStart);
    if (heads.isEmpty()) {
      problem(
          "no-head",
          "the head that leads to `struct "
              + kinds.keySet().iterator().next()
              + "` is not in sight of this file");
    }
    for (Anatomy.Kind kind : kinds.values()) {
      List<String> containers =
          heads.entrySet().stream()
              .filter(head -> head.getValue().kind().equals(kind.name()))
              .collect(
                  Collectors.toMap(
                      Map.Entry::getValue,
                      head -> head.getKey().toString(),
                      (a, b) -> a,
                      LinkedHashMap::new))
              .values()
              .stream()
              .toList();
      if (containers.size() > 1) {
        problem(
            "two-containers",
            "a `struct "
                + kind.name()
                + "` is in both `"
                + containers.get(0)
                + "` and `"
                + containers.get(1)
                + "`");
      }
      CType.Compound struct = kind.struct();
      kind.links()
          .keySet()
          .forEach(
              link ->
                  checkPlace(
                      link,
                      struct != null && count(struct, link, false) > 0 ? struct : link.owner()));
    }
    for (Slot head : heads.keySet()) {
      if (head.variable() == null && !head.behind()) {
        new StaticObjects(unit, lists, uses).check(Objects.requireNonNull(head.member()), problems);
      }
      if (head.member() != null && uses.overlaid.contains(head.member())) {
        problem("union", "the head `" + head + "` is in a union");
      } else if (head.behind()
          && head.inObject()
          && head.variable() != null
          && heads.keySet().stream()
              .anyMatch(other -> other.variable() == null || !other.inObject())) {
        problem("head-argument", "the parameter `" + head + "` may point at any head");
      }
    }
    sentinels.forEach(
        (head, node) -> {
          if (!Objects.requireNonNull(kinds.get(Objects.requireNonNull(heads.get(head)).kind()))
              .links()
              .isEmpty()) {
            problem("static-nodes", "the static node `" + node + "` has links");
          }
        });
  }

  private void checkPlace(Member link, CType.Compound node) {
    if (count(node, link, false) > 1) {
      problem("link-array", "a `struct " + node + "` has the link `" + link + "` more than once");
    } else if (count(node, link, true) > 0) {
      problem("union", "the link `" + link.name() + "` of `struct " + node + "` is in a union");
    }
  }

  /** How often a member lies in a struct, or with {@code shared}, in a union in it. */
  private static int count(CType.Compound struct, Member link, boolean shared) {
    boolean still = shared && !(struct.union() && struct.members().size() > 1);
    int count = 0;
    for (Member member : struct.members()) {
      if (member.equals(link)) {
        count += still ? 0 : 1;
      } else if (member.type().element() instanceof CType.Compound inner) {
        count += count(inner, link, still) * (member.type() instanceof CType.Array ? 2 : 1);
      }
    }
    return count;
  }

  /** A head must start empty, or at a static node with no links. */
  private void checkStart(Slot slot, Anatomy.Target target) {
    CVariable variable = slot.variable();
    CExpr initial = variable == null || slot.behind() ? null : unit.initializers().get(variable);
    if (variable == null || !variable.global() || slot.behind()) {
      return;
    }
    unit.initializers()
        .forEach(
            (other, value) -> {
              if (!other.equals(variable)
                  && slot.member() == null
                  && named(value).contains(variable)) {
                problem("head-escapes", "the address of `" + slot + "` is kept in `" + other + "`");
              }
            });
    if (initial == null) {
      if (lists.isCircular(slot.type())
          && variable.storage() == CVariable.Storage.STATIC
          && !uses.reset.contains(slot)) {
        problem("uninitialised", "nothing initialises the list `" + slot + "`");
      }
      return;
    }
    CExpr value = Exprs.bare(initial);
    if (value instanceof CExpr.AddressOf address
        && address.target() instanceof CExpr.Use use
        && target.entry() == null) {
      sentinels.put(slot, use.variable());
    } else if (!isEmpty(value, variable, slot.member())) {
      problem("static-nodes", "`" + slot + "` starts with nodes that are not on the heap");
    }
  }

  private static boolean isEmpty(CExpr initial, CVariable head, @Nullable Member only) {
    if (initial instanceof CExpr.Aggregate aggregate) {
      return aggregate.items().stream()
          .filter(item -> only == null || item.path().contains(only))
          .allMatch(item -> isEmpty(Exprs.bare(item.value()), head, null));
    }
    return initial instanceof CExpr.Constant constant
        ? constant.value() == 0
        : named(initial).equals(List.of(head));
  }

  private static List<CVariable> named(CExpr initial) {
    List<CVariable> named = new ArrayList<>();
    Instruction.visit(
        initial,
        part -> {
          if (part instanceof CExpr.Use use) {
            named.add(use.variable());
          } else if (part instanceof CExpr.Aggregate aggregate) {
            aggregate.items().forEach(item -> named.addAll(named(item.value())));
          }
        });
    return named;
  }

  private void problem(String kind, String message) {
    problems.accept(kind, message);
  }
}
