package vcgen.cfront.internal.structures;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.flow.Intrinsic;
import vcgen.cfront.internal.tree.Accessor;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Interrupts;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.program.Language;

/**
 * Finds which slots each pointer may lead to, and so what the file does with them. It need not be
 * exact: the translation refuses an access that this has missed.
 */
final class SlotFlow {
  /** Stands for memory that has just been allocated. */
  private static final Slot NEW = Slot.named("new memory");

  private static final int MAX_DEPTH = 6;
  private static final int MAX_SLOTS = 24;

  /** One function as it is called: by the file's own code, with a place, or by a header's. */
  private record Visit(
      CFunction function,
      Map<CVariable, Set<Slot>> values,
      Set<Slot> result,
      CPlace from,
      boolean own,
      int depth) {}

  private final Uses uses = new Uses();
  private final Functions functions;
  private final ListTypes lists;
  private final boolean kernel;
  private final Set<CFunction> accessing;
  private final Map<CFunction, Visit> own = new LinkedHashMap<>();
  private final Map<List<Object>, Set<Slot>> calls = new HashMap<>();
  private boolean changed;

  private SlotFlow(Functions functions, ListTypes lists, boolean kernel) {
    this.kernel = kernel;
    this.functions = functions;
    this.lists = lists;
    this.accessing = functions.reaching(List.of(Functions.Trait.ACCESSES));
  }

  static Uses of(CUnit unit, Functions functions, ListTypes lists, Collection<CFunction> entries) {
    SlotFlow flow = new SlotFlow(functions, lists, unit.language() == Language.KERNEL);
    for (CFunction function : unit.functions()) {
      Visit activation =
          new Visit(function, new HashMap<>(), new LinkedHashSet<>(), function.at(), true, 0);
      flow.own.put(function, activation);
      if (entries.contains(function)) {
        function
            .definition()
            .parameters()
            .forEach(
                parameter -> flow.add(activation, parameter, Set.of(Slot.of(parameter).pointee())));
      }
    }
    do {
      Interrupts.check();
      flow.changed = false;
      flow.own.values().forEach(flow::run);
    } while (flow.changed);
    flow.own.values().stream()
        .filter(in -> entries.contains(in.function()) || functions.isCalled(in.function()))
        .forEach(flow::findLost);
    new Sharing(flow.uses).markPlainSlots();
    return flow.uses;
  }

  private void findLost(Visit in) {
    for (Instruction instruction : functions.graph(in.function()).instructions()) {
      if (instruction instanceof Instruction.Write write
          && Accessor.has(write.accessor(), Accessor.RCU)
          && slots(in, write.address()).isEmpty()) {
        uses.lost.add(write.at().or(in.from()));
      }
    }
  }

  private void run(Visit in) {
    for (Instruction instruction : functions.graph(in.function()).instructions()) {
      CPlace at = instruction.at().or(in.from());
      if (instruction instanceof Instruction.Let let && let.value() != null) {
        add(in, let.target(), slots(in, let.value()));
      } else if (instruction instanceof Instruction.Read read) {
        for (Slot slot : slots(in, read.address())) {
          access(in, slot, read.accessor(), read.target().type(), at);
          add(in, read.target(), content(in, slot));
        }
      } else if (instruction instanceof Instruction.Write write) {
        write(in, write, at);
      } else if (instruction instanceof Instruction.Call call) {
        add(in, call.target(), call(in, call, at));
      } else if (instruction instanceof Instruction.Exit exit) {
        changed |= in.result().addAll(slots(in, exit.value())) && in.depth() == 0;
      }
    }
  }

  private Set<Slot> content(Visit in, Slot slot) {
    if (slot.equals(NEW)) {
      return Set.of();
    } else if (lists.isList(slot.type())) {
      return Set.of(slot);
    }
    Visit holder = holder(in, slot);
    Set<Slot> found =
        new LinkedHashSet<>(
            holder == null ? Set.of() : holder.values().getOrDefault(slot.variable(), Set.of()));
    if (!slot.behind() && (holder == null || Functions.isMain(holder.function()))) {
      found.add(slot.pointee());
    }
    return found;
  }

  /** The function of which the slot is a local variable, if it is one. */
  private @Nullable Visit holder(Visit in, Slot slot) {
    CVariable variable = slot.variable();
    if (variable == null || variable.global() || slot.behind() || slot.member() != null) {
      return null;
    }
    return variable.id() < 0 || in.values().containsKey(variable)
        ? in
        : own.values().stream()
            .filter(other -> other.values().containsKey(variable))
            .findFirst()
            .orElse(in);
  }

  private void write(Visit in, Instruction.Write write, CPlace at) {
    Set<Slot> values = slots(in, write.value());
    for (Slot slot : slots(in, write.address())) {
      access(in, slot, write.accessor(), write.value().type(), at);
      if (!Accessor.has(write.accessor(), Accessor.INITIAL)) {
        uses.written.add(slot);
      }
      Visit holder = holder(in, slot);
      for (Slot value : values) {
        if (lists.isList(slot.type())) {
          if (lists.isList(value.type())) {
            uses.join(slot, value);
          }
        } else if (value.equals(NEW)) {
          uses.allocated.add(slot);
        } else if (value.behind()) {
          uses.flows.add(List.of(slot, new Slot(value.variable(), value.member(), false)));
        } else if (value.variable() != null && Accessor.has(write.accessor(), Accessor.RCU)) {
          uses.published.add(value.variable());
        }
      }
      if (holder != null && !lists.isList(slot.type())) {
        add(holder, Objects.requireNonNull(slot.variable()), values);
      }
    }
  }

  private void access(Visit in, Slot slot, int accessor, CType type, CPlace at) {
    CType.Compound struct = slot.type().pointee();
    if (!Accessor.has(accessor, Accessor.RCU) || slot.equals(NEW)) {
      if (Accessor.has(accessor, Accessor.RELEASE) && struct != null && in.own()) {
        uses.released.putIfAbsent(slot, at);
      } else if (Accessor.has(accessor, Accessor.ONCE)
          && struct != null
          && struct.hidden()
          && in.own()
          && slot.variable() != null
          && slot.variable().global()
          && !slot.behind()) {
        uses.racy.putIfAbsent(slot, at);
      }
      return;
    }
    Visit holder = holder(in, slot);
    if (holder != null && !Functions.isMain(holder.function())) {
      // The accessor is applied to a copy, so it is about the slot that the copy came from.
      List.copyOf(holder.values().getOrDefault(slot.variable(), Set.of())).stream()
          .filter(
              from ->
                  (from.behind() && !from.inObject()) || (from.behind() && from.variable() == null))
          .forEach(
              from ->
                  access(in, new Slot(from.variable(), from.member(), false), accessor, type, at));
      return;
    }
    uses.marked.merge(
        slot,
        slot.type().pointee() != null ? slot.type() : type,
        (known, other) -> known.pointee() != null ? known : other);
    if (in.own()) {
      uses.seeds.putIfAbsent(slot, at);
    }
  }

  private Set<Slot> call(Visit in, Instruction.Call call, CPlace at) {
    CFunction callee = call.function();
    List<Set<Slot>> arguments =
        call.arguments().stream().map(argument -> slots(in, argument)).toList();
    Intrinsic intrinsic = Intrinsic.of(callee);
    if (intrinsic != null) {
      new Sharing(uses)
          .intrinsic(
              intrinsic,
              call,
              arguments,
              in.own(),
              at,
              (slot, bits) -> access(in, slot, bits, slot.type(), at));
      return intrinsic == Intrinsic.ALLOCATE ? Set.of(NEW) : Set.of();
    }
    if (callee == null || !callee.defined()) {
      return Set.of();
    }
    if (in.own()
        && callee.home() == CFunction.Home.MODEL
        && callee.type().result() instanceof CType.Pointer) {
      for (CExpr argument : call.arguments()) {
        if (Exprs.bare(argument) instanceof CExpr.SizeOf size) {
          uses.made.add(size.of());
        }
      }
    }
    for (int i = 0; i < call.arguments().size() && callee.home() == CFunction.Home.MODEL; i++) {
      // A callback or a thread gets one of the other arguments.
      Visit started =
          Exprs.bare(call.arguments().get(i)) instanceof CExpr.FunctionName name
              ? own.get(name.function())
              : null;
      if (started != null && i + 1 < arguments.size()) {
        bind(started, arguments.subList(i + 1, i + 2));
      }
    }
    Visit inner = own.get(callee);
    if (inner != null) {
      bind(inner, arguments);
      return new LinkedHashSet<>(inner.result());
    } else if (in.depth() >= MAX_DEPTH
        || (!accessing.contains(callee) && !(callee.type().result() instanceof CType.Pointer))) {
      return Set.of();
    }
    // A program's headers are its own. The kernel's reach the structures of every subsystem.
    boolean direct = in.own() && (callee.home() == CFunction.Home.MODEL || !kernel);
    List<Object> key = List.of(callee, arguments, direct);
    Set<Slot> result = calls.get(key);
    if (result == null) {
      inner = new Visit(callee, new HashMap<>(), new LinkedHashSet<>(), at, direct, in.depth() + 1);
      result = inner.result();
      calls.put(key, result);
      bind(inner, arguments);
      run(inner);
      run(inner);
    }
    return result;
  }

  private void bind(Visit callee, List<Set<Slot>> arguments) {
    List<CVariable> parameters = callee.function().definition().parameters();
    for (int i = 0; i < Math.min(parameters.size(), arguments.size()); i++) {
      add(callee, parameters.get(i), arguments.get(i));
    }
  }

  private void add(Visit in, CVariable variable, Set<Slot> slots) {
    if (!(variable.type() instanceof CType.Scalar) && !slots.isEmpty()) {
      Set<Slot> known = in.values().computeIfAbsent(variable, unused -> new LinkedHashSet<>());
      changed |= known.size() < MAX_SLOTS && known.addAll(slots) && in.depth() == 0;
    }
  }

  private Set<Slot> slots(Visit in, CExpr operand) {
    if (operand instanceof CExpr.Use use) {
      return new LinkedHashSet<>(in.values().getOrDefault(use.variable(), Set.of()));
    } else if (operand instanceof CExpr.Convert cast) {
      return slots(in, cast.value());
    } else if (operand instanceof CExpr.AddressOf address) {
      return place(in, address.target());
    } else if (operand instanceof CExpr.Offset offset) {
      Set<Slot> inner = slots(in, offset.pointer());
      if (!offset.back()
          || !(Exprs.bare(offset.index()) instanceof CExpr.AddressOf address
              && address.target() instanceof CExpr.Select select)) {
        return inner;
      }
      for (CExpr step = select; step instanceof CExpr.Select outer; step = outer.base()) {
        uses.contained.add(outer.member());
      }
      if (lists.isList(select.type())) {
        uses.entries.add(Slot.of(select.member()));
        inner.stream()
            .filter(slot -> lists.isList(slot.type()))
            .forEach(slot -> uses.join(slot, Slot.of(select.member())));
      }
    }
    return Set.of();
  }

  private Set<Slot> place(Visit in, CExpr place) {
    if (place instanceof CExpr.Use use) {
      if (use.variable().storage() == CVariable.Storage.STATIC) {
        uses.made.add(use.type().element());
      }
      in.values().computeIfAbsent(use.variable(), unused -> new LinkedHashSet<>());
      return Set.of(Slot.of(use.variable()));
    } else if (place instanceof CExpr.Deref deref) {
      return slots(in, deref.pointer());
    }
    CExpr.Select select = (CExpr.Select) place;
    Member member = select.member();
    for (CExpr step = select; step instanceof CExpr.Select outer; step = outer.base()) {
      if (outer.member().owner().union()) {
        uses.overlaid.add(member);
      }
    }
    Set<Slot> bases = place(in, select.base());
    if (lists.isList(member.owner())) {
      return bases;
    }
    Set<Slot> found = new LinkedHashSet<>(List.of(Slot.of(member)));
    for (Slot base : bases) {
      CVariable variable = base.variable();
      if (variable != null
          && variable.global()
          && !base.behind()
          && member.owner().equals(member.type().pointee())
          && variable.type().element().equals(member.owner())) {
        found.add(new Slot(variable, member, false));
      }
    }
    return found;
  }
}
