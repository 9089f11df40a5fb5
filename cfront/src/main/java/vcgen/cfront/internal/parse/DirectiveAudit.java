package vcgen.cfront.internal.parse;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.cdt.core.dom.ast.IASTFileLocation;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorIncludeStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorPragmaStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorStatement;
import org.eclipse.cdt.core.dom.ast.IASTProblem;
import org.eclipse.cdt.core.dom.ast.IASTTranslationUnit;
import org.eclipse.cdt.core.parser.IProblem;

/** Refuses the directives, in a file or its project's headers, at which CDT would lose code. */
record DirectiveAudit(IASTTranslationUnit tree, Places places, Setup setup, Headers headers) {
  private static final Set<Integer> STOPPING =
      Set.of(
          IProblem.PREPROCESSOR_POUND_ERROR,
          IProblem.PREPROCESSOR_CONDITIONAL_EVAL_ERROR,
          IProblem.SCANNER_EXPRESSION_SYNTAX_ERROR,
          IProblem.SCANNER_BAD_CONDITIONAL_EXPRESSION,
          IProblem.SCANNER_DIVIDE_BY_ZERO);

  /** These leave no trace in the tree, so the text is searched. */
  private static final Pattern UNSEEN =
      Pattern.compile(
          "(?m)^[ \\t]*#[ \\t]*elifn?def\\b|_Pragma\\s*\\(\\s*\"\\s*(once|pop_macro)[^\\n]*");

  void run() {
    for (IASTProblem problem : tree.getPreprocessorProblems()) {
      if (STOPPING.contains(problem.getID()) && isWatched(problem)) {
        throw CError.DIRECTIVE.at(places.of(problem), problem.getMessage().strip() + in(problem));
      }
    }
    for (IASTPreprocessorStatement directive : tree.getAllPreprocessorStatements()) {
      if (directive instanceof IASTPreprocessorPragmaStatement pragma && pragma.isActive()) {
        if (String.valueOf(pragma.getMessage()).contains("pop_macro") && isWatched(pragma)) {
          throw CError.NOT_FOLLOWED.at(places.of(pragma), pragma.getRawSignature(), in(pragma));
        }
      } else if (directive instanceof IASTPreprocessorIncludeStatement include
          && include.isActive()) {
        check(include);
      }
    }
    Matcher unseen = UNSEEN.matcher(places.text());
    if (unseen.find()) {
      throw CError.NOT_FOLLOWED.at(
          places.at(unseen.start(), unseen.group().length(), ""), unseen.group().strip(), "");
    }
  }

  private void check(IASTPreprocessorIncludeStatement include) {
    if (!include.isResolved()) {
      int at = Declared.start(include);
      if (Arrays.stream(tree.getDeclarations())
              .anyMatch(around -> Declared.start(around) < at && at < Declared.end(around))
          && isWatched(include)) {
        throw CError.MISSING_CODE.at(places.of(include), include.getName(), in(include));
      }
    } else if (setup.isProjectHeader(include.getPath())) {
      Matcher unseen = UNSEEN.matcher(headers.textOf(include.getPath()));
      if (unseen.find()) {
        throw CError.NOT_FOLLOWED.at(
            places.of(include), unseen.group().strip(), " in " + include.getPath());
      }
    }
  }

  private boolean isWatched(IASTNode node) {
    IASTFileLocation location = node.getFileLocation();
    return location != null
        && (places.inFile(location) || setup.isProjectHeader(location.getFileName()));
  }

  /** Says where, if the error's own place cannot. */
  private String in(IASTNode node) {
    IASTFileLocation location = node.getFileLocation();
    return places.inFile(location)
        ? ""
        : " in " + location.getFileName() + ":" + location.getStartingLineNumber();
  }
}
