package vcgen.cfront.internal.parse;

import java.util.LinkedHashSet;
import java.util.Set;
import org.eclipse.cdt.core.dom.ast.ASTVisitor;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTTranslationUnit;
import vcgen.cfront.internal.tree.CFunction;

/** Finds the headers' functions that a static initialiser names. No call need lead to them. */
final class TabledFunctions extends ASTVisitor {
  private final FileScope scope;
  private final Set<CFunction> found = new LinkedHashSet<>();

  private TabledFunctions(FileScope scope) {
    this.scope = scope;
    shouldVisitExpressions = true;
  }

  static Set<CFunction> in(FileScope scope) {
    TabledFunctions visitor = new TabledFunctions(scope);
    scope.declared.own.forEach(named -> named.whole().accept(visitor));
    return visitor.found;
  }

  @Override
  public int visit(IASTExpression expression) {
    if (expression instanceof IASTIdExpression id && isInStatic(id)) {
      String name = id.getName().toString();
      if (scope.declared.names.containsKey(name)
          && scope.meaning(name) instanceof CFunction function
          && function.home() == CFunction.Home.HEADER) {
        found.add(function);
      }
    }
    return PROCESS_CONTINUE;
  }

  private static boolean isInStatic(IASTNode node) {
    IASTNode around = node.getParent();
    while (around != null && !(around instanceof IASTSimpleDeclaration)) {
      around = around.getParent();
    }
    return around instanceof IASTSimpleDeclaration declaration
        && (declaration.getParent() instanceof IASTTranslationUnit
            || declaration.getDeclSpecifier().getStorageClass() == IASTDeclSpecifier.sc_static);
  }
}
