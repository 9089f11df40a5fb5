package vcgen.frontend.desugar;

import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;

/** What a variable's name stands for. */
sealed interface Binding {
  Type type();

  /** A local reference. */
  record Reference(Var variable) implements Binding {
    @Override
    public Type type() {
      return Type.struct(variable.struct());
    }
  }

  /** A local bool. */
  record Tracked(Flag flag) implements Binding {
    @Override
    public Type type() {
      return Type.BOOL;
    }
  }

  /** An int, a global bool, or the result of a void function. */
  record Untracked(Type type) implements Binding {}

  /** The root. */
  record Root(Type type) implements Binding {}
}
