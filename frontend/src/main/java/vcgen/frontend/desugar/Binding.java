package vcgen.frontend.desugar;

import vcgen.frontend.internal.scalars.Scalar;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Mutex;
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

  /** A local int. */
  record Whole(Scalar scalar) implements Binding {
    @Override
    public Type type() {
      return Type.INT;
    }
  }

  /** A global int or bool, or a result that nothing uses. */
  record Untracked(Type type) implements Binding {}

  /** A root, or an array of them. */
  record Root(Head head) implements Binding {
    @Override
    public Type type() {
      return Type.struct(head.struct());
    }
  }

  /** A global lock, or a parameter that stands for one. */
  record Latch(Mutex.Named mutex) implements Binding {
    @Override
    public Type type() {
      return Type.LOCK;
    }
  }
}
