package vcgen.cfront.internal.flow;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Lazy;

/** The instructions of one function, and which of its variables are live at each. */
public final class FlowGraph {
  private final CFunction function;
  private final List<Instruction> instructions;
  private final List<Integer> labels;
  private final BitSet joins = new BitSet();
  private final Map<CVariable, Integer> numbers = new HashMap<>();
  private final Supplier<BitSet[]> live = Lazy.of(this::liveness);

  FlowGraph(CFunction function, InstructionList listing) {
    this.function = function;
    this.instructions = List.copyOf(listing.instructions);
    this.labels = List.copyOf(listing.labels);
    BitSet reached = new BitSet();
    reached.set(0);
    for (int at = 0; at < instructions.size(); at++) {
      for (int next : successors(at)) {
        (reached.get(next) ? joins : reached).set(next);
      }
    }
  }

  public CFunction function() {
    return function;
  }

  public List<Instruction> instructions() {
    return instructions;
  }

  /** The instruction that a label stands before. */
  public int target(int label) {
    return labels.get(label);
  }

  /** Whether several ways lead to the instruction. Every loop has such a one. */
  public boolean joins(int at) {
    return joins.get(at);
  }

  public int[] successors(int at) {
    Instruction instruction = instructions.get(at);
    if (instruction instanceof Instruction.Test test) {
      return new int[] {at + 1, target(test.otherwise())};
    } else if (instruction instanceof Instruction.Jump jump) {
      return new int[] {target(jump.label())};
    }
    return instruction instanceof Instruction.Exit ? new int[0] : new int[] {at + 1};
  }

  /** Whether the variable, or its address, may be used from this instruction on. */
  public boolean isLive(CVariable variable, int at) {
    BitSet here = live.get()[at];
    Integer number = numbers.get(variable);
    return number != null && here.get(number);
  }

  private BitSet[] liveness() {
    BitSet[] before = new BitSet[instructions.size()];
    for (int at = 0; at < before.length; at++) {
      BitSet used = new BitSet();
      for (CExpr operand : instructions.get(at).operands()) {
        Instruction.visit(
            operand,
            part -> {
              if (part instanceof CExpr.Use use) {
                used.set(numbers.computeIfAbsent(use.variable(), unused -> numbers.size()));
              }
            });
      }
      before[at] = used;
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int at = before.length - 1; at >= 0; at--) {
        BitSet after = new BitSet();
        for (int next : successors(at)) {
          after.or(before[next]);
        }
        Integer assigned = numbers.get(instructions.get(at).assigned());
        if (assigned != null) {
          after.clear(assigned);
        }
        int count = before[at].cardinality();
        before[at].or(after);
        changed |= before[at].cardinality() != count;
      }
    }
    return before;
  }
}
