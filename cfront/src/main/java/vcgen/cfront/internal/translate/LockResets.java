package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import vcgen.cfront.CStructure;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.flow.Intrinsic;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;

/** To initialise a guard releases it for whoever holds it, and a program has no such step. */
record LockResets(Plan plan) {
  /** One for each function that does so. It is a guess unless the function sets things up. */
  List<CStructure.Assumption> assumptions() {
    Functions functions = plan.file.functions();
    Set<CFunction> initialising = functions.reaching(List.of(Intrinsic.LOCK_INIT));
    List<CStructure.Assumption> listed = new ArrayList<>();
    for (Slot lock :
        plan.anatomy.heads().keySet().stream()
            .map(plan.guards::get)
            .filter(Objects::nonNull)
            .flatMap(guard -> guard.locks().stream())
            .distinct()
            .toList()) {
      for (CFunction function : plan.file.unit().functions()) {
        functions.graph(function).instructions().stream()
            .filter(
                step ->
                    step instanceof Instruction.Call call
                        && initialising.contains(call.function())
                        && names(call, lock))
            .findFirst()
            .ifPresent(
                call ->
                    listed.add(
                        new CStructure.Assumption(
                            "unused-lock",
                            "nobody holds `" + lock + "` when `" + function + "` initialises it",
                            call.at().or(plan.anatomy.at()).span(),
                            !setsUp(function, lock))));
      }
    }
    return listed;
  }

  private static boolean names(Instruction.Call call, Slot lock) {
    Set<Object> named = new HashSet<>();
    for (CExpr argument : call.arguments()) {
      Instruction.visit(
          argument,
          part ->
              named.add(
                  part instanceof CExpr.Select select
                      ? select.member()
                      : part instanceof CExpr.Use use ? use.variable() : part));
    }
    return named.contains(lock.mention());
  }

  private boolean setsUp(CFunction function, Slot lock) {
    Promise promise = new Promise(function, plan.file);
    return promise.isMain()
        || promise.has(Clause.Word.ALONE)
        || promise.isHinted(Clause.Word.STARTS)
        || (lock.inObject() && plan.allocating.contains(function));
  }
}
