package vcgen.cfront.internal.tree;

import java.util.List;

/**
 * A typed expression. Conversions are explicit, and {@code p->f} and {@code a[i]} are spelt out.
 */
public sealed interface CExpr {
  CType type();

  /** An integer or a null pointer. */
  record Constant(long value, CType type) implements CExpr {}

  /** A value that is not tracked, such as a string. */
  record Opaque(CType type) implements CExpr {}

  /** {@code sizeof}. Its value is never computed, but it tells what an allocation is for. */
  record SizeOf(CType of) implements CExpr {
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
  record Strange(String why, List<CExpr> parts, boolean hides, CPlace at) implements CExpr {
    @Override
    public CType type() {
      return CType.Plain.UNKNOWN;
    }
  }

  /** A variable, as an lvalue. */
  record Use(CVariable variable, CPlace at) implements CExpr {
    @Override
    public CType type() {
      return variable.type();
    }
  }

  /** The address of a function. */
  record FunctionName(CFunction function) implements CExpr {
    @Override
    public CType type() {
      return function.type();
    }
  }

  /** {@code *pointer}. */
  record Deref(CExpr pointer, CPlace at) implements CExpr {
    @Override
    public CType type() {
      return pointer.type().target();
    }
  }

  /** {@code base.member}. */
  record Select(CExpr base, Member member, CPlace at) implements CExpr {
    @Override
    public CType type() {
      return member.type();
    }
  }

  /** An lvalue that is accessed through an accessor, with the bits of {@link Accessor}. */
  record Marked(CExpr target, int accessor, CPlace at) implements CExpr {
    @Override
    public CType type() {
      return target.type();
    }
  }

  /** {@code &target}, or the first element of an array. */
  record AddressOf(CExpr target, CType type) implements CExpr {}

  /** {@code pointer + index}, or with {@code back}, {@code pointer - index}. */
  record Offset(CExpr pointer, CExpr index, boolean back) implements CExpr {
    @Override
    public CType type() {
      return pointer.type();
    }
  }

  /** An operation whose left operand has the type in which it is done. */
  record Binary(Operator operator, CExpr left, CExpr right, CType type, CPlace at)
      implements CExpr {}

  /** A cast, written or implied. */
  record Convert(CExpr value, CType type) implements CExpr {}

  /** {@code test ? yes : no}, and so also {@code &&} and {@code ||}. */
  record Choice(CExpr test, CExpr yes, CExpr no, CType type, CPlace at) implements CExpr {}

  /** {@code target = value}. */
  record Assign(CExpr target, CExpr value, CPlace at) implements CExpr {
    @Override
    public CType type() {
      return target.type();
    }
  }

  /** A call. */
  record Invoke(CExpr callee, List<CExpr> arguments, CType type, CPlace at) implements CExpr {}

  /** Statements and then a value: a statement expression, or the comma operator. */
  record Sequence(List<Stmt> first, CExpr value) implements CExpr {
    @Override
    public CType type() {
      return value.type();
    }
  }

  /** A braced initializer. What it does not name is zero. */
  record Aggregate(List<Item> items, CType type, CPlace at) implements CExpr {}

  /**
   * One value in a braced initializer.
   *
   * @param exact whether {@code path} leads to just the place that it fills, through no array
   */
  record Item(List<Member> path, boolean exact, CExpr value) {}
}
