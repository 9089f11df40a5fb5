package vcgen.cfront.internal.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.cdt.core.dom.ast.IASTEqualsInitializer;
import org.eclipse.cdt.core.dom.ast.IASTInitializer;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTInitializerList;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.c.ICASTDesignatedInitializer;
import org.eclipse.cdt.core.dom.ast.c.ICASTDesignator;
import org.eclipse.cdt.core.dom.ast.c.ICASTFieldDesignator;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Member;

/** Converts initializers, and works out which member each value of a braced one is for. */
record Initializers(BlockScope scope) {
  CExpr of(IASTInitializer initializer, CType type) {
    IASTNode value =
        initializer instanceof IASTEqualsInitializer equals
            ? equals.getInitializerClause()
            : initializer;
    if (!(value instanceof IASTInitializerList list)) {
      return Exprs.convert(new ExpressionBuilder(scope).of(value), type);
    }
    List<CExpr.Item> items = new ArrayList<>();
    fill(list, type, List.of(), true, items);
    if (type instanceof CType.Scalar || type instanceof CType.Pointer) {
      return Exprs.convert(items.isEmpty() ? Exprs.ZERO : items.get(0).value(), type);
    }
    return new CExpr.Aggregate(items, type, scope.place(list));
  }

  private void fill(
      IASTNode value, CType type, List<Member> path, boolean exact, List<CExpr.Item> items) {
    if (!(value instanceof IASTInitializerList list)) {
      CExpr expr = Exprs.value(new ExpressionBuilder(scope).of(value));
      boolean fits =
          !(type instanceof CType.Compound || type instanceof CType.Array)
              || expr.type().equals(type);
      items.add(new CExpr.Item(path, exact && fits, fits ? Exprs.convert(expr, type) : expr));
      return;
    }
    List<Member> members = type instanceof CType.Compound struct ? struct.members() : List.of();
    int next = 0;
    for (IASTInitializerClause clause : list.getClauses()) {
      int before = items.size();
      if (clause instanceof ICASTDesignatedInitializer designated) {
        List<Member> longer = designated(designated, type, path, exact, items);
        next =
            longer.size() == path.size() + 1 && designated.getDesignators().length == 1
                ? members.indexOf(longer.get(path.size())) + 1
                : members.size();
      } else if (next < members.size()) {
        Member member = members.get(next++);
        fill(clause, member.type(), extended(path, List.of(member)), exact, items);
        // With its braces left out, a struct or array swallows the values that follow.
        boolean elided =
            !(clause instanceof IASTInitializerList) && !items.get(before).exact() && exact;
        next = elided ? members.size() : next;
      } else {
        boolean scalar = type instanceof CType.Scalar || type instanceof CType.Pointer;
        fill(clause, scalar ? type : type.target(), path, exact && scalar, items);
      }
    }
  }

  private List<Member> designated(
      ICASTDesignatedInitializer designated,
      CType outer,
      List<Member> from,
      boolean exactSoFar,
      List<CExpr.Item> items) {
    CType type = outer;
    List<Member> path = from;
    boolean exact = exactSoFar;
    for (ICASTDesignator designator : designated.getDesignators()) {
      List<Member> step =
          designator instanceof ICASTFieldDesignator field && type instanceof CType.Compound struct
              ? struct.find(field.getName().toString())
              : List.of();
      exact &= !step.isEmpty();
      type = step.isEmpty() ? type.target() : step.get(step.size() - 1).type();
      path = extended(path, step);
    }
    fill(designated.getOperand(), type, path, exact, items);
    return path;
  }

  private static List<Member> extended(List<Member> path, List<Member> more) {
    return Stream.concat(path.stream(), more.stream()).toList();
  }
}
