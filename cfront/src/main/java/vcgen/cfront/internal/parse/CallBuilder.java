package vcgen.cfront.internal.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CTypes;
import vcgen.cfront.internal.tree.Expr;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Place;

/** Converts calls, and the forms that only look like calls. */
record CallBuilder(BlockScope scope) {
  Expr of(IASTFunctionCallExpression call) {
    ExpressionBuilder builder = new ExpressionBuilder(scope);
    Place at = scope.place(call);
    List<Expr> arguments = Arrays.stream(call.getArguments()).map(builder::of).toList();
    if (scope.file.parser.generics.contains(call)) {
      return anyOf(selected(arguments), at);
    }
    IASTExpression written = call.getFunctionNameExpression();
    String name = written instanceof IASTIdExpression id ? id.getName().toString() : "";
    Expr special = special(name, arguments, at);
    if (special != null) {
      return special;
    }
    Expr callee =
        !name.isEmpty() && scope.meaning(name) == null
            ? new Expr.FunctionName(scope.file.undeclared(name, scope.place(written)))
            : builder.of(written);
    CType.Signature type =
        callee.type().decayed().target() instanceof CType.Signature known
            ? known
            : new CType.Signature(CType.Plain.UNKNOWN, List.of());
    List<Expr> converted = new ArrayList<>();
    for (Expr argument : arguments) {
      int i = converted.size();
      converted.add(
          i < type.parameters().size()
              ? Exprs.convert(argument, type.parameters().get(i))
              : Exprs.value(argument));
    }
    return new Expr.Invoke(callee, converted, type.result(), at);
  }

  /** The cases of {@code _Generic} that can apply. Only structs are told apart for certain. */
  private static List<Expr> selected(List<Expr> parts) {
    CType control = parts.get(0).type().decayed();
    boolean certain = control.pointee() != null || control instanceof CType.Compound;
    List<Expr> matching = new ArrayList<>();
    List<Expr> fallback = new ArrayList<>();
    for (int i = 1; i + 1 < parts.size(); i += 2) {
      if (!(parts.get(i) instanceof Expr.SizeOf type)) {
        fallback.add(parts.get(i + 1));
      } else if (!certain || type.of().equals(control)) {
        matching.add(parts.get(i + 1));
      }
    }
    // Qualifiers are not kept, so a pointer may also miss a case that seems to fit.
    if (!(control instanceof CType.Compound) || matching.isEmpty()) {
      matching.addAll(fallback);
    }
    return matching;
  }

  private @Nullable Expr special(String name, List<Expr> arguments, Place at) {
    int count = arguments.size();
    if (name.equals("__vcgen_access")
        && count == 2
        && arguments.get(1) instanceof Expr.Constant bits) {
      return new Expr.Marked(arguments.get(0), (int) bits.value(), at);
    } else if (name.equals("__vcgen_store")
        && count == 3
        && arguments.get(2) instanceof Expr.Constant bits) {
      Expr target = arguments.get(0);
      return new Expr.Assign(
          new Expr.Marked(target, (int) bits.value(), at),
          Exprs.convert(arguments.get(1), target.type()),
          at);
    } else if (name.equals("__builtin_choose_expr") && count == 3) {
      return arguments.get(0) instanceof Expr.Constant test
          ? arguments.get(test.value() != 0 ? 1 : 2)
          : anyOf(arguments.subList(1, 3), at);
    }
    return null;
  }

  /**
   * A choice that the compiler makes by sizes or types. Taking any is safe; the type may not be.
   */
  private static Expr anyOf(List<Expr> options, Place at) {
    if (options.isEmpty()) {
      return new Expr.Strange("a selection with no case", List.of(), false, at);
    }
    List<CType> types =
        options.stream()
            .map(Expr::type)
            .filter(type -> type != CType.Plain.VOID)
            .distinct()
            .toList();
    CType type =
        types.size() == 1
            ? types.get(0).decayed()
            : types.stream()
                .map(CType::decayed)
                .filter(CType.Pointer.class::isInstance)
                .findFirst()
                .orElse(CTypes.NUMBER);
    Expr result = Exprs.convert(options.get(0), type);
    for (Expr option : options.subList(1, options.size())) {
      result =
          new Expr.Choice(
              new Expr.Opaque(CTypes.INT), Exprs.convert(option, type), result, type, at);
    }
    return result;
  }
}
