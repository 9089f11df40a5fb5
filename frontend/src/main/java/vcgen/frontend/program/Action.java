package vcgen.frontend.program;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.source.Code;

/** An atomic action. A null {@code Var} stands for the value {@code null}. */
public sealed interface Action {
  /** An action that dereferences {@code base}. */
  sealed interface Access extends Action {
    Var base();
  }

  /** Does nothing. Two skips out of one point are a test of untracked data. */
  record Skip(String text) implements Action {}

  /** {@code target = root}, or any one root of that head. Every use of a root goes through this. */
  record ReadRoot(Var target, String root) implements Action {}

  /** {@code target = source}. */
  record Copy(Var target, @Nullable Var source) implements Action {}

  /** {@code target = base.field}. A {@code plain} load is one that C does not mark as racy. */
  record Load(Var target, Var base, Field field, boolean plain) implements Access {
    public Load(Var target, Var base, Field field) {
      this(target, base, field, false);
    }
  }

  /** {@code base.field = value}. A {@code plain} store is not a release, so must not publish. */
  record Store(Var base, Field field, @Nullable Var value, boolean plain) implements Access {
    public Store(Var base, Field field, @Nullable Var value) {
      this(base, field, value, false);
    }
  }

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

  /** Takes or releases a lock. */
  record Lock(Mutex mutex, boolean takes) implements Action {}

  /** Begins or ends a stretch in which, by contract, no other thread locks or reads. */
  record Alone(boolean begins) implements Action {}

  /** The field that holds the linked node {@code base} gets the value of {@code base.field}. */
  record Unlink(Var base, Field field) implements Access {}

  /** The field that holds the linked node {@code base} gets {@code value}, as in a store. */
  record Displace(Var base, Var value, boolean plain) implements Access {}

  /**
   * Starts a thread that owns {@code base} and its parts, and runs the callback with the node in
   * {@code parameter}. The callback's first two actions are its grace period.
   */
  record CallRcu(Var base, Var parameter, Body callback) implements Access {}

  /** {@code target} gets any value at all, which can be compared but not followed. */
  record Havoc(Var target) implements Action {}

  /** A call that may block, which is a fault in a read section. */
  record MaySleep(String call) implements Action {}

  /** A fault, or code that is not modelled, if any run gets here. */
  record Trap(Code code, String message, @Nullable String help) implements Action {}

  /** By contract, {@code target} is a node below this head that no other thread unlinks. */
  record Reserve(Var target, String head) implements Action {}

  /**
   * Hands a node and its parts to code outside the program. It does nothing to null.
   *
   * @param unlinked whether the receiver waits for a grace period; if not, it may free at once
   * @param ifOwned whether it does nothing, too, to a node that the thread does not own
   */
  record Give(Var node, boolean unlinked, boolean ifOwned) implements Action {}

  /**
   * By contract, {@code target} is a node to which outside code has a counted reference.
   *
   * @param moves whether the thread takes that reference over, or gets one more beside it
   */
  record Receive(Var target, boolean moves) implements Action {}

  /**
   * An operation on the reference count of {@code base}. One with a result is one edge for each.
   */
  record Count(Var base, Op op) implements Access {
    /** The operations. */
    public enum Op {
      /** Adds one. It is a fault at zero. */
      GET,
      /** Goes on only above zero, and adds one. */
      TRY_GET,
      /** Goes on only at zero. */
      IS_ZERO,
      /** Goes on only if the count is not one, and drops one of the thread's references. */
      PUT,
      /** Goes on only if the count is one, and drops that reference. */
      PUT_LAST,
      /** Passes one of the thread's references to code outside the program. */
      LEND
    }
  }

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
