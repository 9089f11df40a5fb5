package vcgen.cfront.internal.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CTypes;
import vcgen.cfront.internal.tree.Exprs;

/** Converts calls, and the forms that only look like calls. */
record CallBuilder(BlockScope scope) {
  CExpr of(IASTFunctionCallExpression call) {
    ExpressionBuilder builder = new ExpressionBuilder(scope);
    CPlace at = scope.place(call);
    List<CExpr> arguments = Arrays.stream(call.getArguments()).map(builder::of).toList();
    if (scope.file.parser.generics.contains(call)) {
      return anyOf(selected(arguments), at);
    }
    IASTExpression written = call.getFunctionNameExpression();
    String name = written instanceof IASTIdExpression id ? id.getName().toString() : "";
    CExpr special = special(name, arguments, at);
    if (special != null) {
      return special;
    }
    CExpr callee =
        !name.isEmpty() && scope.meaning(name) == null
            ? new CExpr.FunctionName(scope.file.undeclared(name, scope.place(written)))
            : builder.of(written);
    CType.Signature type =
        callee.type().decayed().target() instanceof CType.Signature known
            ? known
            : new CType.Signature(CType.Plain.UNKNOWN, List.of());
    List<CExpr> converted = new ArrayList<>();
    for (CExpr argument : arguments) {
      int i = converted.size();
      converted.add(
          i < type.parameters().size()
              ? Exprs.convert(argument, type.parameters().get(i))
              : Exprs.value(argument));
    }
    return new CExpr.Invoke(callee, converted, type.result(), at);
  }

  /** The cases of {@code _Generic} that can apply. Only structs are told apart for certain. */
  private static List<CExpr> selected(List<CExpr> parts) {
    CType control = parts.get(0).type().decayed();
    boolean certain = control.pointee() != null || control instanceof CType.Compound;
    List<CExpr> matching = new ArrayList<>();
    List<CExpr> fallback = new ArrayList<>();
    for (int i = 1; i + 1 < parts.size(); i += 2) {
      if (!(parts.get(i) instanceof CExpr.SizeOf type)) {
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

  private @Nullable CExpr special(String name, List<CExpr> arguments, CPlace at) {
    int count = arguments.size();
    if (name.equals("__vcgen_access")
        && count == 2
        && arguments.get(1) instanceof CExpr.Constant bits) {
      return new CExpr.Marked(arguments.get(0), (int) bits.value(), at);
    } else if (name.equals("__vcgen_store")
        && count == 3
        && arguments.get(2) instanceof CExpr.Constant bits) {
      CExpr target = arguments.get(0);
      return new CExpr.Assign(
          new CExpr.Marked(target, (int) bits.value(), at),
          Exprs.convert(arguments.get(1), target.type()),
          at);
    } else if (name.equals("__builtin_choose_expr") && count == 3) {
      return arguments.get(0) instanceof CExpr.Constant test
          ? arguments.get(test.value() != 0 ? 1 : 2)
          : anyOf(arguments.subList(1, 3), at);
    }
    return null;
  }

  /**
   * A choice that the compiler makes by sizes or types. Taking any is safe; the type may not be.
   */
  private static CExpr anyOf(List<CExpr> options, CPlace at) {
    if (options.isEmpty()) {
      return new CExpr.Strange("a selection with no case", List.of(), false, at);
    }
    List<CType> types =
        options.stream()
            .map(CExpr::type)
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
    CExpr result = Exprs.convert(options.get(0), type);
    for (CExpr option : options.subList(1, options.size())) {
      result =
          new CExpr.Choice(
              new CExpr.Opaque(CTypes.INT), Exprs.convert(option, type), result, type, at);
    }
    return result;
  }
}
