package vcgen.cfront.internal.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.eclipse.cdt.core.dom.ast.IASTArrayDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTArrayModifier;
import org.eclipse.cdt.core.dom.ast.IASTArraySubscriptExpression;
import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;
import org.eclipse.cdt.core.dom.ast.IASTCastExpression;
import org.eclipse.cdt.core.dom.ast.IASTConditionalExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpressionList;
import org.eclipse.cdt.core.dom.ast.IASTFieldReference;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTLiteralExpression;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdInitializerExpression;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;
import org.eclipse.cdt.core.dom.ast.gnu.IGNUASTCompoundStatementExpression;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CTypes;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Member;
import vcgen.cfront.internal.tree.Operator;
import vcgen.cfront.internal.tree.Stmt;

/** Converts and types expressions. */
record ExpressionBuilder(BlockScope scope) {
  private static final Map<Integer, Operator> OPERATORS =
      Map.ofEntries(
          Map.entry(IASTBinaryExpression.op_multiply, Operator.MULTIPLY),
          Map.entry(IASTBinaryExpression.op_divide, Operator.DIVIDE),
          Map.entry(IASTBinaryExpression.op_modulo, Operator.REMAINDER),
          Map.entry(IASTBinaryExpression.op_plus, Operator.ADD),
          Map.entry(IASTBinaryExpression.op_minus, Operator.SUBTRACT),
          Map.entry(IASTBinaryExpression.op_shiftLeft, Operator.LEFT),
          Map.entry(IASTBinaryExpression.op_shiftRight, Operator.RIGHT),
          Map.entry(IASTBinaryExpression.op_lessThan, Operator.LESS),
          Map.entry(IASTBinaryExpression.op_greaterThan, Operator.GREATER),
          Map.entry(IASTBinaryExpression.op_lessEqual, Operator.AT_MOST),
          Map.entry(IASTBinaryExpression.op_greaterEqual, Operator.AT_LEAST),
          Map.entry(IASTBinaryExpression.op_binaryAnd, Operator.AND),
          Map.entry(IASTBinaryExpression.op_binaryXor, Operator.XOR),
          Map.entry(IASTBinaryExpression.op_binaryOr, Operator.OR),
          Map.entry(IASTBinaryExpression.op_equals, Operator.EQUAL),
          Map.entry(IASTBinaryExpression.op_notequals, Operator.UNEQUAL));

  private static final Map<Integer, Operator> UPDATES =
      Map.of(
          IASTBinaryExpression.op_multiplyAssign, Operator.MULTIPLY,
          IASTBinaryExpression.op_divideAssign, Operator.DIVIDE,
          IASTBinaryExpression.op_moduloAssign, Operator.REMAINDER,
          IASTBinaryExpression.op_plusAssign, Operator.ADD,
          IASTBinaryExpression.op_minusAssign, Operator.SUBTRACT,
          IASTBinaryExpression.op_shiftLeftAssign, Operator.LEFT,
          IASTBinaryExpression.op_shiftRightAssign, Operator.RIGHT,
          IASTBinaryExpression.op_binaryAndAssign, Operator.AND,
          IASTBinaryExpression.op_binaryXorAssign, Operator.XOR,
          IASTBinaryExpression.op_binaryOrAssign, Operator.OR);

  CExpr of(IASTNode node) {
    if (node instanceof IASTIdExpression id) {
      String name = id.getName().toString();
      return name.equals("__vcgen_constant") && scope.file.doubtsConstancy(id)
          ? new CExpr.Opaque(CTypes.INT)
          : name(name, scope.place(id));
    } else if (node instanceof IASTLiteralExpression literal) {
      return Literals.of(literal);
    } else if (node instanceof IASTUnaryExpression unary) {
      return unary(unary);
    } else if (node instanceof IASTBinaryExpression binary) {
      return binary(binary);
    } else if (node instanceof IASTFieldReference field) {
      return field(field);
    } else if (node instanceof IASTFunctionCallExpression call) {
      return new CallBuilder(scope).of(call);
    } else if (node instanceof IASTCastExpression cast) {
      return Exprs.convert(of(cast.getOperand()), new Types(scope).of(cast.getTypeId()));
    } else if (node instanceof IASTArraySubscriptExpression index) {
      CPlace at = scope.place(index);
      return deref(
          Exprs.binary(Operator.ADD, of(index.getArrayExpression()), of(index.getArgument()), at),
          at);
    } else if (node instanceof IASTConditionalExpression choice) {
      return choice(choice);
    } else if (node instanceof IASTTypeIdExpression query) {
      CType type = new Types(scope).of(query.getTypeId());
      if (scope.own()
          && query.getOperator() == IASTTypeIdExpression.op_sizeof
          && query.getTypeId().getAbstractDeclarator() instanceof IASTArrayDeclarator array) {
        return variableSize(array, type);
      }
      return query.getOperator() == IASTTypeIdExpression.op_sizeof
          ? new CExpr.SizeOf(type)
          : new CExpr.Opaque(
              query.getOperator() == IASTTypeIdExpression.op_typeof ? type : CTypes.SIZE);
    } else if (node instanceof IASTExpressionList list) {
      List<CExpr> parts = Arrays.stream(list.getExpressions()).map(this::of).toList();
      return new CExpr.Sequence(
          parts.subList(0, parts.size() - 1).stream().<Stmt>map(Stmt.Evaluate::new).toList(),
          Exprs.value(parts.get(parts.size() - 1)));
    } else if (node instanceof IGNUASTCompoundStatementExpression block) {
      return new StatementBuilder(scope).value(block.getCompoundStatement());
    } else if (node instanceof IASTTypeIdInitializerExpression literal) {
      return new Initializers(scope)
          .of(literal.getInitializer(), new Types(scope).of(literal.getTypeId()));
    }
    return new CExpr.Strange("code that does not parse", List.of(), true, scope.place(node));
  }

  /** The lengths of a variable array are evaluated even under {@code sizeof}. */
  private CExpr variableSize(IASTArrayDeclarator array, CType type) {
    List<Stmt> lengths =
        Arrays.stream(array.getArrayModifiers())
            .map(IASTArrayModifier::getConstantExpression)
            .filter(Objects::nonNull)
            .<Stmt>map(length -> new Stmt.Evaluate(of(length)))
            .toList();
    return new CExpr.Sequence(lengths, new CExpr.SizeOf(type));
  }

  private CExpr name(String name, CPlace at) {
    Object meaning = scope.meaning(name);
    if (meaning instanceof CVariable variable) {
      return new CExpr.Use(variable, at);
    } else if (meaning instanceof CFunction function) {
      return new CExpr.FunctionName(function);
    } else if (meaning instanceof CExpr constant) {
      return constant;
    } else if (meaning instanceof CType type) {
      // CDT can read the operand of sizeof or typeof as an expression when it is a type.
      return new CExpr.Opaque(type);
    }
    boolean constant = name.equals(name.toUpperCase(Locale.ROOT));
    scope.unresolved(name, at, constant);
    return constant
        ? new CExpr.Opaque(CTypes.NUMBER)
        : new CExpr.Strange("the undeclared name `" + name + "`", List.of(), false, at);
  }

  private static CExpr deref(CExpr written, CPlace at) {
    CExpr pointer = Exprs.value(written);
    if (pointer.type() instanceof CType.Signature
        || pointer.type().target() instanceof CType.Signature) {
      return pointer;
    }
    return new CExpr.Deref(pointer, at);
  }

  private CExpr field(IASTFieldReference field) {
    CPlace at = scope.place(field);
    CExpr base = of(field.getFieldOwner());
    base = field.isPointerDereference() ? deref(base, at) : base;
    String name = field.getFieldName().toString();
    List<Member> path =
        base.type() instanceof CType.Compound struct ? struct.find(name) : List.of();
    if (path.isEmpty()) {
      scope.unresolved(name, scope.place(field.getFieldName()), false);
      return new CExpr.Strange(
          "the undeclared member `" + name + "`", List.of(Exprs.addressOf(base)), false, at);
    }
    for (Member member : path) {
      base = new CExpr.Select(base, member, at);
    }
    return base;
  }

  private CExpr unary(IASTUnaryExpression unary) {
    if (unary.getOperator() == IASTUnaryExpression.op_labelReference) {
      return new CExpr.Opaque(new CType.Pointer(CType.Plain.VOID));
    }
    CExpr operand = of(unary.getOperand());
    if (unary.getOperator() == IASTUnaryExpression.op_bracketedPrimary) {
      return operand;
    }
    CPlace at = scope.place(unary);
    return switch (unary.getOperator()) {
      case IASTUnaryExpression.op_star -> deref(operand, at);
      case IASTUnaryExpression.op_amper -> Exprs.addressOf(operand);
      case IASTUnaryExpression.op_plus -> Exprs.convert(operand, Exprs.promoted(operand.type()));
      case IASTUnaryExpression.op_minus -> Exprs.binary(Operator.SUBTRACT, Exprs.ZERO, operand, at);
      case IASTUnaryExpression.op_tilde ->
          Exprs.binary(Operator.XOR, operand, new CExpr.Constant(-1, CTypes.INT), at);
      case IASTUnaryExpression.op_not -> Exprs.binary(Operator.EQUAL, operand, Exprs.ZERO, at);
      case IASTUnaryExpression.op_sizeof -> new CExpr.SizeOf(operand.type());
      case IASTUnaryExpression.op_alignOf -> new CExpr.Opaque(CTypes.SIZE);
      case IASTUnaryExpression.op_prefixIncr -> update(operand, Operator.ADD, Exprs.ONE, false, at);
      case IASTUnaryExpression.op_prefixDecr ->
          update(operand, Operator.SUBTRACT, Exprs.ONE, false, at);
      case IASTUnaryExpression.op_postFixIncr -> update(operand, Operator.ADD, Exprs.ONE, true, at);
      case IASTUnaryExpression.op_postFixDecr ->
          update(operand, Operator.SUBTRACT, Exprs.ONE, true, at);
      default -> new CExpr.Strange("an unknown operator", List.of(operand), false, at);
    };
  }

  private CExpr binary(IASTBinaryExpression binary) {
    CExpr left = of(binary.getOperand1());
    CExpr right = of(binary.getInitOperand2());
    CPlace at = scope.place(binary);
    int code = binary.getOperator();
    Operator plain = OPERATORS.get(code);
    Operator update = UPDATES.get(code);
    if (plain != null) {
      return Exprs.binary(plain, left, right, at);
    } else if (update != null) {
      return update(left, update, right, false, at);
    }
    return switch (code) {
      case IASTBinaryExpression.op_assign ->
          new CExpr.Assign(left, Exprs.convert(right, left.type()), at);
      case IASTBinaryExpression.op_logicalAnd ->
          Exprs.choice(
              left,
              Exprs.truth(right, scope.place(binary.getOperand2())),
              Exprs.ZERO,
              scope.place(binary.getOperand1()));
      case IASTBinaryExpression.op_logicalOr ->
          Exprs.choice(
              left,
              Exprs.ONE,
              Exprs.truth(right, scope.place(binary.getOperand2())),
              scope.place(binary.getOperand1()));
      default -> new CExpr.Strange("an unknown operator", List.of(left, right), false, at);
    };
  }

  /** {@code target op= operand}, which finds its target once and may give the {@code old} value. */
  private CExpr update(CExpr written, Operator operator, CExpr operand, boolean old, CPlace at) {
    List<Stmt> first = new ArrayList<>();
    CExpr target =
        written instanceof CExpr.Use
            ? written
            : new CExpr.Deref(saved(Exprs.addressOf(written), first, at), at);
    CExpr before = old ? saved(target, first, at) : target;
    CExpr assignment =
        new CExpr.Assign(
            target, Exprs.convert(Exprs.binary(operator, before, operand, at), target.type()), at);
    if (old) {
      first.add(new Stmt.Evaluate(assignment));
    }
    return new CExpr.Sequence(first, old ? before : assignment);
  }

  private CExpr saved(CExpr value, List<Stmt> first, CPlace at) {
    CVariable temporary = scope.temporary(value.type());
    first.add(new Stmt.Declare(temporary, value, null, at));
    return new CExpr.Use(temporary, at);
  }

  private CExpr choice(IASTConditionalExpression choice) {
    CPlace at = scope.place(choice.getLogicalConditionExpression());
    CExpr test = Exprs.value(of(choice.getLogicalConditionExpression()));
    CExpr no = of(choice.getNegativeResultExpression());
    if (choice.getPositiveResultExpression() != null) {
      return Exprs.choice(test, of(choice.getPositiveResultExpression()), no, at);
    }
    List<Stmt> first = new ArrayList<>();
    CExpr once = saved(test, first, at);
    return new CExpr.Sequence(first, Exprs.choice(once, once, no, at));
  }
}
