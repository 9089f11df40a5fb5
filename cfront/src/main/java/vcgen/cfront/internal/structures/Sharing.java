package vcgen.cfront.internal.structures;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.flow.Intrinsic;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Exprs;

/** Records what the RCU API does to the slots that {@link SlotFlow} has found. */
record Sharing(Uses uses) {
  /** With {@code own}, the file's own code makes the call. {@code access} takes accessor bits. */
  void intrinsic(
      Intrinsic intrinsic,
      Instruction.Call call,
      List<Set<Slot>> arguments,
      boolean own,
      CPlace at,
      ObjIntConsumer<Slot> access) {
    Set<Slot> first = arguments.isEmpty() ? Set.of() : arguments.get(0);
    switch (intrinsic) {
      case ENLIST, UNLINK, DISPLACE -> {
        for (Slot slot : first) {
          uses.written.add(slot);
          if (slot.owner() != null && !slot.behind() && intrinsic == Intrinsic.ENLIST) {
            uses.entries.add(slot);
          }
          if (intrinsic == Intrinsic.DISPLACE) {
            arguments.get(1).forEach(other -> uses.join(slot, other));
          }
          if (call.arguments().get(call.arguments().size() - 1) instanceof CExpr.Constant bits) {
            access.accept(slot, (int) bits.value());
          }
        }
      }
      case FREE, RETIRE ->
          first.stream()
              .filter(Slot::behind)
              .forEach(slot -> uses.freed.add(new Slot(slot.variable(), slot.member(), false)));
      case RESET -> uses.reset.addAll(first);
      case COUNTED, COUNT_TRY, COUNT_PUT, COUNT_PUT_IF -> uses.counts.addAll(first);
      default -> {}
    }
    if ((intrinsic == Intrinsic.RETIRE || intrinsic == Intrinsic.DEFER)
        && own
        && arguments.size() == 3) {
      CType.Compound direct =
          intrinsic == Intrinsic.RETIRE
              ? Exprs.bare(call.arguments().get(0)).type().pointee()
              : null;
      (direct != null
              ? Stream.of(direct)
              : first.stream()
                  .filter(slot -> !slot.behind())
                  .map(Slot::owner)
                  .filter(Objects::nonNull))
          .forEach(struct -> uses.retired.putIfAbsent(struct, at));
    }
    uses.waits |= intrinsic == Intrinsic.WAIT;
    uses.reads |= intrinsic == Intrinsic.READ_BEGIN && own;
  }

  /** Marks the slots that no RCU accessor names, but that the file uses as if one did. */
  void markPlainSlots() {
    boolean alone = uses.seeds.isEmpty();
    uses.released.forEach(
        (slot, at) -> {
          CType.Compound struct = Objects.requireNonNull(slot.type().pointee());
          if (uses.retired.containsKey(struct)
              || (uses.waits && alone && struct.hidden() && !slot.inObject())) {
            uses.marked.putIfAbsent(slot, slot.type());
            uses.seeds.putIfAbsent(slot, at);
          }
        });
    uses.racy.forEach(
        (slot, at) -> {
          if (uses.reads && uses.freed.contains(slot)) {
            uses.marked.putIfAbsent(slot, slot.type());
            uses.seeds.putIfAbsent(slot, at);
          }
        });
  }
}
