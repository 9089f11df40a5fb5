package vcgen.frontend.program;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An atomic action. A null {@code Var} stands for the value {@code null}. */
public sealed interface Action {
  /** An action that dereferences {@code base}. */
  sealed interface Access extends Action {
    Var base();
  }

  /** Does nothing. Two skips out of one point are a test of untracked data. */
  record Skip(String text) implements Action {}

  /** {@code target = root}. Every use of the root goes through this. */
  record ReadRoot(Var target, String root) implements Action {}

  /** {@code target = source}. */
  record Copy(Var target, @Nullable Var source) implements Action {}

  /** {@code target = base.field}. */
  record Load(Var target, Var base, Field field) implements Access {}

  /** {@code base.field = value}. */
  record Store(Var base, Field field, @Nullable Var value) implements Access {}

  /** Reads or writes a scalar field of {@code base}. */
  record Touch(Var base, String field, boolean writes) implements Access {}

  /** {@code target = new}. */
  record New(Var target) implements Action {}

  /** A declaration with no value. */
  record Undefine(Var target) implements Action {}

  /** {@code Free(node)}, or with {@code deferred}, {@code FreeRcu(node)}. */
  record Free(Var node, boolean deferred) implements Action {}

  /** Goes on only if {@code left == right} has the outcome {@code equal}. */
  record Compare(Var left, @Nullable Var right, boolean equal) implements Action {}

  /** Goes on only if the flag has this value. */
  record TestFlag(Flag flag, boolean value) implements Action {}

  /** Sets a flag; a null value stands for untracked data, which may be either. */
  record SetFlag(Flag flag, @Nullable Boolean value) implements Action {}

  /** An {@code assert} or loop {@code invariant}. It does nothing at run time. */
  record Assert(List<Claim> claims, boolean invariant) implements Action {}

  /** Runs each body in a new thread, with variables of its own, and waits for all of them. */
  record Fork(List<Body> threads) implements Action {}

  /** The actions with no operand. */
  enum Primitive implements Action {
    WRITE_BEGIN,
    WRITE_END,
    READ_BEGIN,
    READ_END,
    SYNC_START,
    SYNC_STOP,
    /** The thread ends, at a {@code return} or at the closing brace. */
    EXIT
  }
}
