package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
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
import vcgen.cfront.internal.tree.Member;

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
      for (CFunction function : plan.file.unit().functions()) {
        steps(function)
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

  private Stream<Instruction> steps(CFunction function) {
    return plan.file.functions().graph(function).instructions().stream();
  }

  private boolean resets(CFunction function, Instruction step, Slot lock) {
    if (step instanceof Instruction.Write write) {
      return write.value().type() instanceof CType.Compound
          && leadsTo(function, write.address(), lock);
    }
    CFunction callee = step instanceof Instruction.Call call ? call.function() : null;
    if (callee == null || callee.home() == CFunction.Home.FILE || step.operands().size() < 2) {
      return false;
    } else if (callee.home() == CFunction.Home.HEADER) {
      return resetsInHeader(callee, lock, new HashSet<>())
          || ((initialising.contains(callee) || overwriting.contains(callee))
              && step.operands().stream()
                  .skip(1)
                  .map(Exprs::bare)
                  .anyMatch(given -> isOwn(given, lock) && leadsTo(function, given, lock)));
    }
    CExpr first = Exprs.bare(step.operands().get(1));
    boolean untyped = first.type() instanceof CType.Pointer && first.type().pointee() == null;
    return initialising.contains(callee)
        ? untyped || leadsTo(function, first, lock)
        : overwriting.contains(callee)
            && (leadsTo(function, first, lock) || (untyped && losesType(function, lock)));
  }

  /** Whether an inline function resets the lock that it names itself, or the struct around it. */
  private boolean resetsInHeader(CFunction function, Slot lock, Set<CFunction> visited) {
    if (!visited.add(function)) {
      return false;
    }
    for (Instruction step : steps(function).toList()) {
      CFunction callee = step instanceof Instruction.Call call ? call.function() : null;
      if (callee != null && callee.home() == CFunction.Home.HEADER) {
        if (resetsInHeader(callee, lock, visited)) {
          return true;
        }
      } else if (step.operands().stream().anyMatch(it -> names(it, lock) || surrounds(it, lock))
          && resets(function, step, lock)) {
        return true;
      }
    }
    return false;
  }

  /** A pointer of the lock's type may lead to any lock that the function can come by. */
  private boolean leadsTo(CFunction function, CExpr address, Slot lock) {
    CExpr bare = Exprs.bare(address);
    return names(bare, lock)
        || surrounds(bare, lock)
        || (!(bare instanceof CExpr.AddressOf)
            && isOwn(bare, lock)
            && related(function, plan.file.functions().reaching(List.of(lock.mention()))));
  }

  private static boolean isOwn(CExpr pointer, Slot lock) {
    return lock.type() instanceof CType.Compound && pointer.type().target().equals(lock.type());
  }

  private static boolean surrounds(CExpr pointer, Slot lock) {
    Member member = lock.member();
    return member != null && Plan.holds(Exprs.bare(pointer).type().target().element(), member);
  }

  /** Whether the lock's address may come to the function as a pointer of another type. */
  private boolean losesType(CFunction function, Slot lock) {
    Predicate<CExpr> own = cast -> cast instanceof CExpr.Convert && names(cast, lock);
    Predicate<CExpr> around =
        cast ->
            cast instanceof CExpr.Convert && cast.type().pointee() == null && surrounds(cast, lock);
    return plan.file.unit().initializers().values().stream().anyMatch(own)
        || plan.file.unit().functions().stream()
            .anyMatch(
                other ->
                    steps(other)
                        .filter(
                            step ->
                                !(step instanceof Instruction.Call call)
                                    || call.function() == null
                                    || call.function().home() == CFunction.Home.FILE)
                        .flatMap(step -> step.operands().stream())
                        .anyMatch(
                            operand ->
                                own.test(operand)
                                    || (around.test(operand) && related(function, Set.of(other)))));
  }

  /** Whether the function is one of these, or is called by one. */
  private boolean related(CFunction function, Set<CFunction> others) {
    return others.contains(function)
        || !Collections.disjoint(others, plan.file.functions().reaching(List.of(function)));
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
