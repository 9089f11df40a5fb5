package vcgen.cfront.internal.tree;

import java.util.List;

/**
 * A typed expression. Conversions are explicit, and {@code p->f} and {@code a[i]} are spelt out.
 */
public sealed interface Expr {
  CType type();

  /** An integer or a null pointer. */
  record Constant(long value, CType type) implements Expr {}

  /** A value that is not tracked, such as a string. */
  record Opaque(CType type) implements Expr {}

  /** {@code sizeof}. Its value is never computed, but it tells what an allocation is for. */
  record SizeOf(CType of) implements Expr {
    @Override
    public CType type() {
      return CTypes.SIZE;
    }
  }

  /**
   * Code that is not understood.
   *
   * @param hides whether statements are missing from the tree, which may do anything
   */
  record Strange(String why, List<Expr> parts, boolean hides, Place at) implements Expr {
    @Override
    public CType type() {
      return CType.Plain.UNKNOWN;
    }
  }

  /** A variable, as an lvalue. */
  record Use(CVariable variable, Place at) implements Expr {
    @Override
    public CType type() {
      return variable.type();
    }
  }

  /** The address of a function. */
  record FunctionName(CFunction function) implements Expr {
    @Override
    public CType type() {
      return function.type();
    }
  }

  /** {@code *pointer}. */
  record Deref(Expr pointer, Place at) implements Expr {
    @Override
    public CType type() {
      return pointer.type().target();
    }
  }

  /** {@code base.member}. */
  record Select(Expr base, Member member, Place at) implements Expr {
    @Override
    public CType type() {
      return member.type();
    }
  }

  /** An lvalue that is accessed through an accessor, with the bits of {@link Accessor}. */
  record Marked(Expr target, int accessor, Place at) implements Expr {
    @Override
    public CType type() {
      return target.type();
    }
  }

  /** {@code &target}, or the first element of an array. */
  record AddressOf(Expr target, CType type) implements Expr {}

  /** {@code pointer + index}, or with {@code back}, {@code pointer - index}. */
  record Offset(Expr pointer, Expr index, boolean back) implements Expr {
    @Override
    public CType type() {
      return pointer.type();
    }
  }

  /** An operation whose left operand has the type in which it is done. */
  record Binary(Operator operator, Expr left, Expr right, CType type, Place at) implements Expr {}

  /** A cast, written or implied. */
  record Convert(Expr value, CType type) implements Expr {}

  /** {@code test ? yes : no}, and so also {@code &&} and {@code ||}. */
  record Choice(Expr test, Expr yes, Expr no, CType type, Place at) implements Expr {}

  /** {@code target = value}. */
  record Assign(Expr target, Expr value, Place at) implements Expr {
    @Override
    public CType type() {
      return target.type();
    }
  }

  /** A call. */
  record Invoke(Expr callee, List<Expr> arguments, CType type, Place at) implements Expr {}

  /** Statements and then a value: a statement expression, or the comma operator. */
  record Sequence(List<Stmt> first, Expr value) implements Expr {
    @Override
    public CType type() {
      return value.type();
    }
  }

  /** A braced initializer. What it does not name is zero. */
  record Aggregate(List<Item> items, CType type, Place at) implements Expr {}

  /**
   * One value in a braced initializer.
   *
   * @param exact whether {@code path} leads to just the place that it fills, through no array
   */
  record Item(List<Member> path, boolean exact, Expr value) {}
}
