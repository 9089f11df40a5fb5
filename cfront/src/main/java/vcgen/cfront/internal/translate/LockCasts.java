package vcgen.cfront.internal.translate;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Member;

/** Which pointers may lead to a lock: by their own type, or after a cast to another. */
final class LockCasts {
  /** A cast to a pointer to {@code to}. With no function, its result may come to any. */
  private record Cast(@Nullable CFunction in, CType to) {}

  private final Slot lock;
  private final Plan plan;
  private final Set<Cast> ofLock = new HashSet<>();
  private final Set<Cast> ofUntyped = new HashSet<>();

  LockCasts(Plan plan, Slot lock) {
    this.plan = plan;
    this.lock = lock;
    for (CExpr value : plan.file.unit().initializers().values()) {
      if (value instanceof CExpr.Convert && names(value)) {
        ofLock.add(new Cast(null, value.type().target()));
      }
    }
    for (CFunction function : plan.file.unit().functions()) {
      for (Instruction step : plan.file.functions().graph(function).instructions()) {
        casts(step, cast -> note(function, cast));
      }
    }
  }

  /** A pointer of the lock's type may lead to any lock that the function can come by. */
  boolean leadsTo(CFunction function, CExpr address) {
    CExpr bare = Exprs.bare(address);
    return names(bare)
        || surrounds(bare.type())
        || (!(bare instanceof CExpr.AddressOf)
            && isOwn(bare.type())
            && related(function, plan.file.functions().reaching(List.of(lock.mention()))));
  }

  /** Whether the lock's address may come to the function as a pointer of another type. */
  boolean isLost(CFunction function) {
    return ofLock.stream().anyMatch(cast -> comesTo(cast, function));
  }

  /** Whether it may come as a pointer to this type, at once or by way of an untyped pointer. */
  boolean isLostAs(CFunction function, CType type) {
    return ofLock.stream().anyMatch(cast -> cast.to().equals(type) && comesTo(cast, function))
        || (ofUntyped.stream().anyMatch(cast -> cast.to().equals(type) && comesTo(cast, function))
            && isLost(function));
  }

  boolean isOwn(CType pointer) {
    return lock.type() instanceof CType.Compound && pointer.target().equals(lock.type());
  }

  boolean surrounds(CType pointer) {
    Member member = lock.member();
    return member != null && Plan.holds(pointer.target(), member);
  }

  boolean names(CExpr address) {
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

  private void note(CFunction function, CExpr.Convert cast) {
    CType from = cast.value().type();
    CType to = cast.type();
    if (isOwn(to) || surrounds(to)) {
      return;
    } else if (names(cast)) {
      ofLock.add(new Cast(null, to.target()));
    } else if (leadsTo(function, cast)) {
      ofLock.add(new Cast(function, to.target()));
    } else if (to instanceof CType.Pointer && from.pointee() == null) {
      ofUntyped.add(new Cast(function, to.target()));
    }
  }

  /** A cast that only passes a pointer to code outside the file is judged at that call. */
  private static void casts(Instruction step, Consumer<CExpr.Convert> found) {
    CFunction callee = step instanceof Instruction.Call call ? call.function() : null;
    boolean passed = callee != null && callee.home() != CFunction.Home.FILE;
    for (CExpr operand : step.operands()) {
      Instruction.visit(
          passed ? Exprs.bare(operand) : operand,
          part -> {
            if (part instanceof CExpr.Convert cast) {
              found.accept(cast);
            }
          });
    }
  }

  /** A function that returns a pointer may hand it to its callers, and so to all that they call. */
  private boolean comesTo(Cast cast, CFunction function) {
    CFunction in = cast.in();
    return in == null
        || related(function, Set.of(in))
        || (in.type().result() instanceof CType.Pointer
            && related(function, plan.file.functions().reaching(List.of(in))));
  }

  /** Whether the function is one of these, or is called by one. */
  private boolean related(CFunction function, Set<CFunction> others) {
    return others.contains(function)
        || !Collections.disjoint(others, plan.file.functions().reaching(List.of(function)));
  }
}
