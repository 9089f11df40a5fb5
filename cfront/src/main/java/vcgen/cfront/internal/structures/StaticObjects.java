package vcgen.cfront.internal.structures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Member;

/** Checks how a head that is a member starts, in the objects that the file itself makes. */
record StaticObjects(CUnit unit, ListTypes lists, Uses uses) {
  /** Reports each problem, by its kind and message. */
  void check(Member head, BiConsumer<String, String> problem) {
    Slot slot = Slot.of(head);
    boolean list = lists.isList(slot.type());
    boolean initialised = uses.reset.contains(slot);
    for (Map.Entry<CVariable, CExpr> initializer : unit.initializers().entrySet()) {
      CVariable variable = initializer.getKey();
      for (CExpr part : parts(initializer.getValue())) {
        if (part instanceof CExpr.Aggregate aggregate) {
          for (CExpr.Item item : aggregate.items()) {
            if (item.path().contains(head) && !isZero(item.value())) {
              initialised = true;
              if (!list || !isOwn(item.value(), variable, head)) {
                problem.accept(
                    "static-nodes", "`" + slot + "` starts with nodes that are not on the heap");
              }
            }
          }
        } else if (part instanceof CExpr.Select select
            && select.member().equals(head)
            && !(list && isOwn(select, variable, head))) {
          problem.accept(
              "head-escapes", "the address of `" + slot + "` is kept in `" + variable + "`");
        }
      }
    }
    if (!initialised
        && lists.isCircular(slot.type())
        && head.owner().hidden()
        && uses.made.contains(head.owner())) {
      problem.accept("uninitialised", "nothing initialises the list `" + slot + "`");
    }
  }

  private static boolean isZero(CExpr value) {
    return Exprs.bare(value) instanceof CExpr.Constant constant && constant.value() == 0;
  }

  /** Whether it names the head in the variable itself, as an empty list does. */
  private static boolean isOwn(CExpr value, CVariable variable, Member head) {
    List<CExpr> parts = parts(value);
    return parts.stream()
            .anyMatch(part -> part instanceof CExpr.Use use && use.variable().equals(variable))
        && parts.stream()
            .anyMatch(part -> part instanceof CExpr.Select select && select.member().equals(head));
  }

  private static List<CExpr> parts(CExpr initial) {
    List<CExpr> parts = new ArrayList<>();
    Instruction.visit(
        initial,
        part -> {
          parts.add(part);
          if (part instanceof CExpr.Aggregate aggregate) {
            aggregate.items().forEach(item -> parts.addAll(parts(item.value())));
          }
        });
    return parts;
  }
}
