package vcgen.cfront.internal.flow;

import java.util.ArrayList;
import java.util.List;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;

/** The instructions of a function while they are being written. */
final class InstructionList {
  final List<Instruction> instructions = new ArrayList<>();
  final List<Integer> labels = new ArrayList<>();

  private int temporaries;

  void add(Instruction instruction) {
    instructions.add(instruction);
  }

  int newLabel() {
    labels.add(-1);
    return labels.size() - 1;
  }

  void place(int label) {
    labels.set(label, instructions.size());
  }

  void jump(int label, CPlace at) {
    add(new Instruction.Jump(label, at));
  }

  /** Its number is negative, so that it differs from every declared variable. */
  CVariable temporary(CType type) {
    return new CVariable("", --temporaries, CVariable.Storage.TEMPORARY, type, CPlace.ELSEWHERE);
  }
}
