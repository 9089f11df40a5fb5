package vcgen.cfront.internal.parse;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.eclipse.cdt.core.dom.ast.IASTArrayDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTArrayModifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTEqualsInitializer;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTInitializer;
import org.eclipse.cdt.core.dom.ast.IASTNamedTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Stmt;

/** Converts the declarations in a function. */
record DeclarationBuilder(BlockScope scope) {
  void declare(IASTDeclaration declaration, List<Stmt> all) {
    if (!(declaration instanceof IASTSimpleDeclaration simple)) {
      all.add(
          new StatementBuilder(scope)
              .strange(
                  declaration instanceof IASTFunctionDefinition
                      ? "a nested function"
                      : "code that does not parse",
                  declaration));
      return;
    }
    IASTDeclSpecifier specifier = simple.getDeclSpecifier();
    String word =
        specifier instanceof IASTNamedTypeSpecifier named ? named.getName().toString() : "";
    CType base = new Types(scope).of(specifier);
    // The attributes are gone from the tokens, so one at the very start lies before the node.
    int start = scope.file.preprocessor.before(Declared.start(simple));
    IASTDeclarator[] declarators = simple.getDeclarators();
    NavigableMap<Integer, String> cleanups = scope.file.preprocessor.cleanups;
    for (int i = 0; i < declarators.length; i++) {
      IASTDeclarator declarator = declarators[i];
      String name = Types.name(declarator);
      if (word.equals("__vcgen_label")) {
        scope.declare("label " + name, name + " " + scope.file.linker.next());
        continue;
      }
      int end =
          declarator.getInitializer() != null
              ? Declared.start(declarator.getInitializer())
              : i + 1 < declarators.length
                  ? scope.file.preprocessor.before(Declared.start(declarators[i + 1]))
                  : Declared.end(simple);
      Map.Entry<Integer, String> cleanup =
          cleanups.subMap(start, true, Declared.end(specifier), true).firstEntry();
      if (cleanup == null) {
        int from =
            i == 0
                ? Declared.end(specifier)
                : scope.file.preprocessor.before(Declared.start(declarator));
        cleanup = cleanups.subMap(Math.min(from, end), true, end, true).firstEntry();
      }
      variable(
          specifier,
          word.equals("__vcgen_auto") ? null : new Types(scope).of(base, declarator),
          declarator,
          cleanup == null ? null : cleanup.getValue(),
          all);
    }
  }

  private void variable(
      IASTDeclSpecifier specifier,
      @Nullable CType written,
      IASTDeclarator declarator,
      @Nullable String cleanup,
      List<Stmt> all) {
    String name = Types.name(declarator);
    IASTInitializer initializer = declarator.getInitializer();
    CExpr automatic =
        written == null && initializer instanceof IASTEqualsInitializer equals
            ? expr(equals.getInitializerClause())
            : null;
    CType type =
        written != null
            ? written
            : automatic != null ? automatic.type().decayed() : CType.Plain.UNKNOWN;
    int storage = specifier.getStorageClass();
    CPlace at = scope.place(Types.innermost(declarator).getName());
    if (storage == IASTDeclSpecifier.sc_typedef) {
      scope.declare(name, type);
      return;
    } else if (storage == IASTDeclSpecifier.sc_extern || type instanceof CType.Signature) {
      Object global = scope.file.meaning(name);
      CVariable outer = new CVariable(name, 0, CVariable.Storage.EXTERN, type, at);
      scope.file.noteStorage(outer, declarator.getParent());
      scope.declare(
          name,
          global != null
              ? global
              : type instanceof CType.Signature signature
                  ? CFunction.declared(
                      new CFunction.Header(name, signature, List.of(), true, List.of(), at),
                      CFunction.Home.EXTERNAL)
                  : outer);
      return;
    }
    for (IASTArrayModifier size :
        declarator instanceof IASTArrayDeclarator array
            ? array.getArrayModifiers()
            : new IASTArrayModifier[0]) {
      if (size.getConstantExpression() != null) {
        all.add(new Stmt.Evaluate(expr(size.getConstantExpression())));
      }
    }
    CVariable variable =
        new CVariable(
            name,
            scope.file.linker.next(),
            storage == IASTDeclSpecifier.sc_static
                ? CVariable.Storage.STATIC
                : CVariable.Storage.LOCAL,
            type,
            at);
    scope.declare(name, variable);
    scope.file.noteStorage(variable, declarator.getParent());
    CExpr initial =
        automatic != null || initializer == null
            ? automatic
            : new Initializers(scope).of(initializer, type);
    if (!variable.global()) {
      CFunction function =
          cleanup == null
              ? null
              : scope.meaning(cleanup) instanceof CFunction known
                  ? known
                  : scope.file.undeclared(cleanup, at);
      CPlace whole = scope.place(declarator);
      all.add(
          new Stmt.Declare(
              variable,
              initial,
              function,
              new CPlace(
                  whole.span(), whole.text().replaceFirst("^[* ]+(?=.)", ""), whole.macro())));
    } else if (initial != null && scope.own()) {
      scope.file.initializers.put(variable, initial);
    }
  }

  private CExpr expr(IASTNode node) {
    return Exprs.value(new ExpressionBuilder(scope).of(node));
  }
}
