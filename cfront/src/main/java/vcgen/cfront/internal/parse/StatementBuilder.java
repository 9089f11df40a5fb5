package vcgen.cfront.internal.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;
import org.eclipse.cdt.core.dom.ast.IASTBreakStatement;
import org.eclipse.cdt.core.dom.ast.IASTCaseStatement;
import org.eclipse.cdt.core.dom.ast.IASTCompoundStatement;
import org.eclipse.cdt.core.dom.ast.IASTContinueStatement;
import org.eclipse.cdt.core.dom.ast.IASTDeclarationStatement;
import org.eclipse.cdt.core.dom.ast.IASTDefaultStatement;
import org.eclipse.cdt.core.dom.ast.IASTDoStatement;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpressionStatement;
import org.eclipse.cdt.core.dom.ast.IASTForStatement;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTGotoStatement;
import org.eclipse.cdt.core.dom.ast.IASTIfStatement;
import org.eclipse.cdt.core.dom.ast.IASTLabelStatement;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTNullStatement;
import org.eclipse.cdt.core.dom.ast.IASTParameterDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTReturnStatement;
import org.eclipse.cdt.core.dom.ast.IASTStatement;
import org.eclipse.cdt.core.dom.ast.IASTSwitchStatement;
import org.eclipse.cdt.core.dom.ast.IASTWhileStatement;
import org.eclipse.cdt.core.dom.ast.gnu.IGNUASTGotoStatement;
import org.eclipse.cdt.core.dom.ast.gnu.c.ICASTKnRFunctionDeclarator;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Stmt;

/** Converts statements. */
record StatementBuilder(BlockScope scope) {
  /** The names in a scope under which the function's result type and the open switch are kept. */
  private static final String RESULT = "the result";

  private static final String SWITCH = "the switch";

  private record OpenSwitch(CType type, List<Stmt.Case> cases) {}

  static CFunction.Definition function(
      BlockScope scope, IASTFunctionDefinition definition, CType.Signature type) {
    return scope.nested(
        () -> {
          scope.declare(RESULT, type.result());
          List<CVariable> parameters = new ArrayList<>();
          for (IASTParameterDeclaration written : Types.parameters(definition.getDeclarator())) {
            IASTName name = Types.innermost(written.getDeclarator()).getName();
            CVariable parameter =
                new CVariable(
                    name.toString(),
                    scope.file.linker.next(),
                    CVariable.Storage.PARAMETER,
                    new Types(scope).of(written),
                    scope.place(name));
            scope.declare(parameter.name(), parameter);
            parameters.add(parameter);
          }
          StatementBuilder builder = new StatementBuilder(scope);
          Stmt body =
              definition.getDeclarator() instanceof ICASTKnRFunctionDeclarator
                  ? builder.strange("an old-style definition", definition.getDeclarator())
                  : scope.file.parser.parsed(definition)
                      ? builder.of(definition.getBody())
                      : builder.strange("a function that does not parse", definition);
          return new CFunction.Definition(parameters, body, scope.end(definition));
        });
  }

  /** A statement expression. */
  CExpr value(IASTCompoundStatement block) {
    return scope.nested(
        () -> {
          List<Stmt> all = new ArrayList<>();
          for (IASTStatement statement : block.getStatements()) {
            add(statement, all);
          }
          if (!all.isEmpty() && all.get(all.size() - 1) instanceof Stmt.Evaluate last) {
            return new CExpr.Sequence(all.subList(0, all.size() - 1), Exprs.value(last.value()));
          }
          return new CExpr.Sequence(all, new CExpr.Opaque(CType.Plain.VOID));
        });
  }

  private Stmt of(@Nullable IASTStatement statement) {
    if (statement == null) {
      return Stmt.NOTHING;
    }
    return scope.nested(
        () -> {
          List<Stmt> all = new ArrayList<>();
          for (IASTStatement part :
              statement instanceof IASTCompoundStatement block
                  ? block.getStatements()
                  : new IASTStatement[] {statement}) {
            add(part, all);
          }
          return new Stmt.Block(all, scope.end(statement));
        });
  }

  private void add(IASTStatement statement, List<Stmt> all) {
    if (statement instanceof IASTExpressionStatement plain) {
      all.add(evaluate(plain.getExpression()));
    } else if (statement instanceof IASTDeclarationStatement declaration) {
      new DeclarationBuilder(scope).declare(declaration.getDeclaration(), all);
    } else if (statement instanceof IASTCompoundStatement) {
      all.add(of(statement));
    } else if (statement instanceof IASTIfStatement test) {
      IASTExpression condition = test.getConditionExpression();
      all.add(
          new Stmt.If(
              expr(condition),
              of(test.getThenClause()),
              of(test.getElseClause()),
              scope.place(condition)));
    } else if (statement instanceof IASTWhileStatement loop) {
      all.add(
          new Stmt.Repeat(
              true,
              expr(loop.getCondition()),
              of(loop.getBody()),
              Stmt.NOTHING,
              scope.place(loop.getCondition())));
    } else if (statement instanceof IASTDoStatement loop) {
      all.add(
          new Stmt.Repeat(
              false,
              expr(loop.getCondition()),
              of(loop.getBody()),
              Stmt.NOTHING,
              scope.place(loop.getCondition())));
    } else if (statement instanceof IASTForStatement loop) {
      all.add(scope.nested(() -> forLoop(loop)));
    } else if (statement instanceof IASTSwitchStatement choice) {
      all.add(scope.nested(() -> switchOn(choice)));
    } else if (statement instanceof IASTLabelStatement label) {
      all.add(new Stmt.Target(label(label.getName().toString())));
      if (label.getNestedStatement() != null) {
        add(label.getNestedStatement(), all);
      }
    } else if (!(statement instanceof IASTNullStatement)) {
      all.add(jump(statement));
    }
  }

  private Stmt jump(IASTStatement statement) {
    CPlace at = scope.place(statement);
    if (statement instanceof IASTReturnStatement exit
        && scope.local(RESULT) instanceof CType result) {
      return new Stmt.Return(
          exit.getReturnValue() == null ? null : Exprs.convert(expr(exit.getReturnValue()), result),
          at);
    } else if (statement instanceof IASTGotoStatement jump) {
      return new Stmt.Goto(label(jump.getName().toString()), at);
    } else if (statement instanceof IASTBreakStatement
        || statement instanceof IASTContinueStatement) {
      return new Stmt.Leave(statement instanceof IASTContinueStatement, at);
    } else if (scope.local(SWITCH) instanceof OpenSwitch open
        && (statement instanceof IASTCaseStatement || statement instanceof IASTDefaultStatement)) {
      String label = "case " + scope.file.linker.next();
      IASTExpression value =
          statement instanceof IASTCaseStatement labelled ? labelled.getExpression() : null;
      IASTBinaryExpression range =
          value instanceof IASTBinaryExpression both
                  && (both.getOperator() == IASTBinaryExpression.op_ellipses
                      || both.getOperator() == IASTBinaryExpression.op_assign)
              ? both
              : null;
      CExpr low =
          value == null
              ? null
              : Exprs.convert(expr(range == null ? value : range.getOperand1()), open.type());
      open.cases()
          .add(
              new Stmt.Case(
                  label,
                  low,
                  range == null ? low : Exprs.convert(expr(range.getOperand2()), open.type())));
      return new Stmt.Target(label);
    }
    return strange(
        statement instanceof IGNUASTGotoStatement ? "a computed goto" : "code that does not parse",
        statement);
  }

  private Stmt evaluate(IASTExpression expression) {
    GnuParser.AsmParts parts = scope.file.parser.assembly.get(expression);
    if (parts == null) {
      return new Stmt.Evaluate(expr(expression));
    }
    List<CExpr> operands =
        Arrays.stream(((IASTFunctionCallExpression) expression).getArguments())
            .map(this::expr)
            .toList();
    return new Stmt.Asm(
        operands.subList(0, parts.outputs()),
        operands.subList(parts.outputs(), operands.size()),
        parts.labels().stream().map(this::label).toList(),
        scope.place(expression));
  }

  private Stmt forLoop(IASTForStatement loop) {
    List<Stmt> all = new ArrayList<>();
    add(loop.getInitializerStatement(), all);
    IASTExpression test = loop.getConditionExpression();
    IASTExpression step = loop.getIterationExpression();
    all.add(
        new Stmt.Repeat(
            true,
            test == null ? Exprs.ONE : expr(test),
            of(loop.getBody()),
            step == null ? Stmt.NOTHING : evaluate(step),
            scope.place(test == null ? loop : test)));
    return new Stmt.Block(all, scope.end(loop));
  }

  private Stmt switchOn(IASTSwitchStatement choice) {
    CExpr value = expr(choice.getControllerExpression());
    OpenSwitch open = new OpenSwitch(Exprs.promoted(value.type()), new ArrayList<>());
    scope.declare(SWITCH, open);
    Stmt body = of(choice.getBody());
    return new Stmt.Switch(
        Exprs.convert(value, open.type()),
        List.copyOf(open.cases()),
        body,
        scope.place(choice.getControllerExpression()));
  }

  private String label(String name) {
    return scope.local("label " + name) instanceof String local ? local : name;
  }

  private CExpr expr(IASTNode node) {
    return Exprs.value(new ExpressionBuilder(scope).of(node));
  }

  Stmt strange(String why, IASTNode node) {
    return new Stmt.Evaluate(new CExpr.Strange(why, List.of(), true, scope.place(node)));
  }
}
