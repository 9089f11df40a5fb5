package vcgen.cfront.internal.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.cdt.core.dom.ast.IASTCompositeTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTEnumerationSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTTranslationUnit;
import org.eclipse.cdt.internal.core.dom.parser.ASTNode;

/** An index of what a file and its headers declare outside functions. */
final class Declared {
  /** One declaration of a name. */
  record Named(
      IASTDeclaration whole, IASTDeclSpecifier specifier, IASTDeclarator declarator, int from) {}

  final Map<String, List<Named>> names = new HashMap<>();
  final Map<String, IASTDeclSpecifier> tags = new HashMap<>();
  final Map<String, IASTEnumerationSpecifier> enumerators = new HashMap<>();
  final List<Named> own = new ArrayList<>();

  private final Setup setup;

  Declared(IASTTranslationUnit tree, Setup setup) {
    this.setup = setup;
    int from = 0;
    for (IASTDeclaration declaration : tree.getDeclarations()) {
      if (declaration instanceof IASTFunctionDefinition function) {
        add(new Named(function, function.getDeclSpecifier(), function.getDeclarator(), from));
        tagsIn(function.getDeclSpecifier());
      } else if (declaration instanceof IASTSimpleDeclaration simple) {
        for (IASTDeclarator declarator : simple.getDeclarators()) {
          add(new Named(simple, simple.getDeclSpecifier(), declarator, from));
        }
        tagsIn(simple.getDeclSpecifier());
      }
      from = end(declaration);
    }
  }

  static int start(IASTNode node) {
    return ((ASTNode) node).getOffset();
  }

  static int end(IASTNode node) {
    return start(node) + ((ASTNode) node).getLength();
  }

  /** Whether it is the file's own code: written in it, or in a {@code .c} file that it includes. */
  static boolean isOwn(IASTNode declaration) {
    String file = declaration.getContainingFilename();
    return file.endsWith(".c") || file.equals(declaration.getTranslationUnit().getFilePath());
  }

  boolean isPartOfProgram(IASTDeclaration declaration) {
    return isPartOfProgram(declaration, setup);
  }

  private void add(Named named) {
    names.computeIfAbsent(Types.name(named.declarator()), name -> new ArrayList<>(1)).add(named);
    if (isPartOfProgram(named.whole(), setup)) {
      own.add(named);
    }
  }

  /** A header may define code that runs though the file never calls it, or a table of such code. */
  static boolean isPartOfProgram(IASTDeclaration declaration, Setup setup) {
    if (declaration instanceof IASTFunctionDefinition function) {
      IASTDeclSpecifier specifier = function.getDeclSpecifier();
      if (isExported(specifier) && !specifier.isInline() && !isTracing(function.getDeclarator())) {
        return !setup.isModel(declaration.getContainingFilename());
      }
    } else if (declaration instanceof IASTSimpleDeclaration simple
        && Arrays.stream(simple.getDeclarators())
            .anyMatch(it -> it.getInitializer() != null && !isTracing(it))) {
      String file = declaration.getContainingFilename();
      if (isExported(simple.getDeclSpecifier())
          ? !setup.isModel(file)
          : setup.isProjectHeader(file)) {
        return true;
      }
    }
    return isOwn(declaration);
  }

  private static boolean isTracing(IASTDeclarator declarator) {
    return ModelFiles.setting("tree.tracing").stream().anyMatch(Types.name(declarator)::startsWith);
  }

  private static boolean isExported(IASTDeclSpecifier specifier) {
    return specifier.getStorageClass() != IASTDeclSpecifier.sc_static;
  }

  private void tagsIn(IASTDeclSpecifier specifier) {
    if (specifier instanceof IASTCompositeTypeSpecifier struct) {
      tags.put(struct.getName().toString(), struct);
      for (IASTDeclaration member : struct.getMembers()) {
        if (member instanceof IASTSimpleDeclaration simple) {
          tagsIn(simple.getDeclSpecifier());
        }
      }
    } else if (specifier instanceof IASTEnumerationSpecifier enumeration) {
      tags.put(enumeration.getName().toString(), enumeration);
      for (IASTEnumerationSpecifier.IASTEnumerator value : enumeration.getEnumerators()) {
        enumerators.put(value.getName().toString(), enumeration);
      }
    }
  }
}
