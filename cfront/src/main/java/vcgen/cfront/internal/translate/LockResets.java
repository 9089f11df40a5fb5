package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import vcgen.cfront.CStructure;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.flow.Intrinsic;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Exprs;

/** To initialise a guard releases it for whoever holds it, and a program has no such step. */
record LockResets(Plan plan, Set<CFunction> initialising, Set<CFunction> overwriting) {
  LockResets(Plan plan) {
    this(
        plan,
        plan.file.functions().reaching(List.of(Intrinsic.LOCK_INIT)),
        plan.file.functions().reaching(List.of(Intrinsic.FILL, Intrinsic.COPY)));
  }

  /** One for each function that does so. It is a guess unless the function sets things up. */
  List<CStructure.Assumption> assumptions() {
    List<CStructure.Assumption> listed = new ArrayList<>();
    for (Slot lock :
        plan.anatomy.heads().keySet().stream()
            .map(plan.guards::get)
            .filter(Objects::nonNull)
            .flatMap(guard -> guard.locks().stream())
            .distinct()
            .toList()) {
      LockCasts casts = new LockCasts(plan, lock);
      for (CFunction function : plan.file.unit().functions()) {
        Optional<Instruction> sure =
            steps(function).filter(step -> resets(function, step, casts)).findFirst();
        String text =
            sure.isPresent()
                ? "nobody holds `%s` when `%s` initialises it".formatted(lock, function)
                : "`%s` does not overwrite `%s` through a cast pointer while it is held"
                    .formatted(function, lock);
        sure.or(() -> steps(function).filter(step -> mayReset(function, step, casts)).findFirst())
            .ifPresent(
                step ->
                    listed.add(
                        new CStructure.Assumption(
                            "unused-lock",
                            text,
                            step.at().or(plan.anatomy.at()).span(),
                            !setsUp(function, lock))));
      }
    }
    return listed;
  }

  private Stream<Instruction> steps(CFunction function) {
    return plan.file.functions().graph(function).instructions().stream();
  }

  private boolean resets(CFunction function, Instruction step, LockCasts casts) {
    if (step instanceof Instruction.Write write) {
      return write.value().type() instanceof CType.Compound
          && casts.leadsTo(function, write.address());
    }
    CFunction callee = step instanceof Instruction.Call call ? call.function() : null;
    if (callee == null || callee.home() == CFunction.Home.FILE || step.operands().size() < 2) {
      return false;
    } else if (callee.home() == CFunction.Home.HEADER) {
      return resetsInHeader(callee, casts, new HashSet<>())
          || ((initialising.contains(callee) || overwriting.contains(callee))
              && step.operands().stream()
                  .skip(1)
                  .map(Exprs::bare)
                  .anyMatch(given -> casts.isOwn(given.type()) && casts.leadsTo(function, given)));
    }
    CExpr first = Exprs.bare(step.operands().get(1));
    return initialising.contains(callee)
        ? isUntyped(first) || casts.leadsTo(function, first) || isDisguised(function, first, casts)
        : overwriting.contains(callee) && casts.leadsTo(function, first);
  }

  /** Whether the step writes through a pointer that a cast of the lock's address may have made. */
  private boolean mayReset(CFunction function, Instruction step, LockCasts casts) {
    if (step instanceof Instruction.Write write) {
      return isDisguised(function, write.address(), casts);
    }
    CFunction callee = step instanceof Instruction.Call call ? call.function() : null;
    if (callee == null
        || callee.home() == CFunction.Home.FILE
        || callee.home() == CFunction.Home.HEADER
        || !overwriting.contains(callee)
        || step.operands().size() < 2) {
      return false;
    }
    CExpr first = Exprs.bare(step.operands().get(1));
    return isDisguised(function, first, casts) || (isUntyped(first) && casts.isLost(function));
  }

  private static boolean isUntyped(CExpr pointer) {
    return pointer.type() instanceof CType.Pointer && pointer.type().pointee() == null;
  }

  /** Whether an address that names no variable or member may be the lock's under another type. */
  private static boolean isDisguised(CFunction function, CExpr address, LockCasts casts) {
    boolean named =
        Exprs.bare(address) instanceof CExpr.AddressOf of && !(of.target() instanceof CExpr.Deref);
    return !named && casts.isLostAs(function, address.type().target());
  }

  /** Whether an inline function resets the lock that it names itself, or the struct around it. */
  private boolean resetsInHeader(CFunction function, LockCasts casts, Set<CFunction> visited) {
    if (!visited.add(function)) {
      return false;
    }
    for (Instruction step : steps(function).toList()) {
      CFunction callee = step instanceof Instruction.Call call ? call.function() : null;
      if (callee != null && callee.home() == CFunction.Home.HEADER) {
        if (resetsInHeader(callee, casts, visited)) {
          return true;
        }
      } else if (step.operands().stream()
              .anyMatch(it -> casts.names(it) || casts.surrounds(Exprs.bare(it).type()))
          && (resets(function, step, casts) || mayReset(function, step, casts))) {
        return true;
      }
    }
    return false;
  }

  private boolean setsUp(CFunction function, Slot lock) {
    Promise promise = new Promise(function, plan.file);
    return promise.isMain()
        || promise.has(Clause.Word.ALONE)
        || promise.isHinted(Clause.Word.STARTS)
        || (lock.inObject() && plan.allocating.contains(function));
  }
}
