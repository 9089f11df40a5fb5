package vcgen.cfront.internal.flow;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CVariable;

/**
 * One step of a function. Its operands have no side effect and read no memory, other than local
 * variables. Unless it jumps, the next instruction follows.
 */
public sealed interface Instruction {
  CPlace at();

  /** {@code target = value}; with no value, a declaration that leaves it uninitialised. */
  record Let(CVariable target, @Nullable CExpr value, CPlace at) implements Instruction {}

  /** {@code target = *address}. */
  record Read(CVariable target, CExpr address, int accessor, CPlace at) implements Instruction {}

  /** {@code *address = value}. */
  record Write(CExpr address, CExpr value, int accessor, CPlace at) implements Instruction {}

  /** {@code target = callee(arguments)}. */
  record Call(CVariable target, CExpr callee, List<CExpr> arguments, CPlace at)
      implements Instruction {
    /** The function, unless it is called through a pointer. */
    public @Nullable CFunction function() {
      return callee instanceof CExpr.FunctionName name ? name.function() : null;
    }
  }

  /** Goes on if the test holds, and else to a label. */
  record Test(CExpr test, int otherwise, CPlace at) implements Instruction {}

  /** Goes to a label. */
  record Jump(int label, CPlace at) implements Instruction {}

  /** Leaves the function. */
  record Exit(CExpr value, CPlace at) implements Instruction {}

  /** Assembly, which may write through the outputs. */
  record Assembly(List<CExpr> outputs, List<CExpr> inputs, CPlace at) implements Instruction {}

  /** Code that is not understood. */
  record Obscure(String why, List<CExpr> parts, boolean hides, CPlace at) implements Instruction {}

  default @Nullable CVariable assigned() {
    if (this instanceof Let let) {
      return let.target();
    }
    return this instanceof Read read
        ? read.target()
        : this instanceof Call call ? call.target() : null;
  }

  default List<CExpr> operands() {
    if (this instanceof Let let) {
      return let.value() == null ? List.of() : List.of(let.value());
    } else if (this instanceof Read read) {
      return List.of(read.address());
    } else if (this instanceof Write write) {
      return List.of(write.address(), write.value());
    } else if (this instanceof Call call) {
      return Stream.concat(Stream.of(call.callee()), call.arguments().stream()).toList();
    } else if (this instanceof Test test) {
      return List.of(test.test());
    } else if (this instanceof Exit exit) {
      return List.of(exit.value());
    } else if (this instanceof Assembly assembly) {
      return Stream.concat(assembly.outputs().stream(), assembly.inputs().stream()).toList();
    }
    return this instanceof Obscure obscure ? obscure.parts() : List.of();
  }

  /** Visits an operand and all its parts. */
  static void visit(CExpr operand, Consumer<CExpr> visitor) {
    visitor.accept(operand);
    if (operand instanceof CExpr.AddressOf address) {
      visit(address.target(), visitor);
    } else if (operand instanceof CExpr.Select select) {
      visit(select.base(), visitor);
    } else if (operand instanceof CExpr.Deref deref) {
      visit(deref.pointer(), visitor);
    } else if (operand instanceof CExpr.Convert cast) {
      visit(cast.value(), visitor);
    } else if (operand instanceof CExpr.Offset offset) {
      visit(offset.pointer(), visitor);
      visit(offset.index(), visitor);
    } else if (operand instanceof CExpr.Binary binary) {
      visit(binary.left(), visitor);
      visit(binary.right(), visitor);
    }
  }
}
