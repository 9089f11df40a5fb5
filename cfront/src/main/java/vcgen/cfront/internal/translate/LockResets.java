package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.Collections;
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
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Exprs;

/** To initialise a guard releases it for whoever holds it, and a program has no such step. */
record LockResets(Plan plan, Set<CFunction> resetting) {
  LockResets(Plan plan) {
    this(
        plan,
        plan.file
            .functions()
            .reaching(List.of(Intrinsic.LOCK_INIT, Intrinsic.FILL, Intrinsic.COPY)));
  }

  /** One for each function that does so. It is a guess unless the function sets things up. */
  List<CStructure.Assumption> assumptions() {
    Functions functions = plan.file.functions();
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
            .filter(step -> resets(function, step, lock))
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

  private boolean resets(CFunction function, Instruction step, Slot lock) {
    if (step instanceof Instruction.Write write) {
      return write.value().type() instanceof CType.Compound && names(write.address(), lock);
    }
    if (!(step instanceof Instruction.Call call)
        || call.arguments().isEmpty()
        || call.function() == null
        || call.function().home() == CFunction.Home.FILE) {
      return false;
    }
    CExpr first = Exprs.bare(call.arguments().get(0));
    // A pointer may lead to any lock that the function can come by.
    return resetting.contains(call.function())
        && (names(first, lock)
            || (!(first instanceof CExpr.AddressOf)
                && first.type().target().equals(lock.type())
                && lock.type() instanceof CType.Compound
                && mayReach(function, lock)));
  }

  private boolean mayReach(CFunction function, Slot lock) {
    Functions functions = plan.file.functions();
    return !Collections.disjoint(
            functions.reaching(List.of(lock.mention())), functions.reaching(List.of(function)))
        || functions.reaching(List.of(lock.mention())).contains(function);
  }

  private static boolean names(CExpr address, Slot lock) {
    Set<Object> named = new HashSet<>();
    Instruction.visit(
        address,
        part ->
            named.add(
                part instanceof CExpr.Select select
                    ? select.member()
                    : part instanceof CExpr.Use use ? use.variable() : part));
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
