package vcgen.cfront.internal.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.cdt.core.dom.ast.ASTVisitor;
import org.eclipse.cdt.core.dom.ast.IASTFileLocation;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorElifStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorElseStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorEndifStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorIfStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorIfdefStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorIfndefStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorMacroDefinition;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorMacroExpansion;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorStatement;
import org.eclipse.cdt.core.dom.ast.IASTProblem;
import org.eclipse.cdt.core.dom.ast.IASTTranslationUnit;
import org.eclipse.cdt.core.parser.IProblem;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.cfront.internal.tree.Lazy;

/**
 * Checks the parser's tree against the file's text, as CDT recovers from what it cannot parse by
 * leaving it out.
 */
final class ParseAudit {
  private static final Pattern CALLED = Pattern.compile("\\b([A-Za-z_]\\w*)\\s*\\(");
  private static final Pattern USE = Pattern.compile("->\\s*(\\w+)|\\b([A-Za-z_]\\w*)\\s*\\(");
  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");
  private static final Set<String> KEYWORDS =
      Pattern.compile("\\s+")
          .splitAsStream(
"""
if for while switch return sizeof typeof else do case goto void char short int
long float double signed unsigned const volatile restrict inline asm _Bool
_Generic _Alignof _Alignas _Atomic defined has_include has_include_next
has_feature alignof extension
""")
          .collect(Collectors.toSet());

  private final IASTTranslationUnit tree;
  private final Places places;
  private final Set<String> macros = new HashSet<>();
  private final Supplier<Set<String>> defined;
  private final String code;

  /** What the parser is not meant to see as it is written: directives, macros and inactive code. */
  private final BitSet excused = new BitSet();

  private final List<CUnit.Inactive> inactive = new ArrayList<>();

  ParseAudit(IASTTranslationUnit tree, Preprocessor preprocessor, Places places) {
    this.tree = tree;
    this.places = places;
    this.defined = Lazy.of(() -> preprocessor.getMacroDefinitions().keySet());
    this.code = withoutCommentsAndStrings(places.text());
  }

  /** Fails unless all of the active text is in the tree, and gives the inactive text. */
  List<CUnit.Inactive> run() {
    directives();
    for (IASTProblem problem : tree.getPreprocessorProblems()) {
      preprocessorProblem(problem);
    }
    for (IASTPreprocessorMacroExpansion expansion : tree.getMacroExpansions()) {
      excuse(expansion.getFileLocation());
    }
    BitSet names = names();
    for (Matcher use = USE.matcher(code); use.find(); ) {
      int group = use.group(1) != null ? 1 : 2;
      int at = use.start(group);
      if (use.group(group).equals("__attribute__")) {
        excused.set(at, closing(use.end()));
      } else if (!excused.get(at)
          && !names.get(at)
          && !KEYWORDS.contains(use.group(group).replace("__", ""))) {
        throw CError.LOST.at(places.at(at, use.end(group) - at, ""), use.group(group));
      }
    }
    return inactive;
  }

  private int closing(int from) {
    int at = from;
    for (int depth = 1; depth > 0 && at < code.length(); at++) {
      depth += code.charAt(at) == '(' ? 1 : code.charAt(at) == ')' ? -1 : 0;
    }
    return at;
  }

  private void preprocessorProblem(IASTProblem problem) {
    int id = problem.getID();
    if (id != IProblem.PREPROCESSOR_INCLUSION_NOT_FOUND
        && id != IProblem.PREPROCESSOR_POUND_WARNING
        && id != IProblem.PREPROCESSOR_INVALID_MACRO_REDEFN
        && id != IProblem.PREPROCESSOR_MACRO_PASTING_ERROR
        && places.inFile(problem.getFileLocation())) {
      throw CError.DIRECTIVE.at(places.of(problem), problem.getMessage().strip());
    }
  }

  private BitSet names() {
    BitSet names = new BitSet();
    ASTVisitor visitor =
        new ASTVisitor() {
          {
            shouldVisitNames = true;
            shouldVisitProblems = true;
            shouldVisitDesignators = true;
          }

          @Override
          public int visit(IASTName name) {
            IASTFileLocation location = name.getFileLocation();
            if (places.inFile(location)) {
              names.set(location.getNodeOffset());
            }
            return PROCESS_CONTINUE;
          }

          @Override
          public int visit(IASTProblem problem) {
            CPlace at = places.of(problem.getParent());
            throw CError.SYNTAX.at(
                at,
                at.inFile()
                    ? at.text()
                    : problem.getContainingFilename() + ":" + problem.getSourceLineNumber());
          }
        };
    Arrays.stream(tree.getDeclarations())
        .filter(Declared::isOwn)
        .forEach(own -> own.accept(visitor));
    return names;
  }

  private void directives() {
    IASTFileLocation opening = null;
    for (IASTPreprocessorStatement directive : tree.getAllPreprocessorStatements()) {
      if (directive instanceof IASTPreprocessorMacroDefinition definition
          && definition.isPartOfTranslationUnitFile()) {
        macros.add(definition.getName().toString());
      }
      IASTFileLocation location =
          directive.isPartOfTranslationUnitFile() ? directive.getFileLocation() : null;
      if (location == null || !places.inFile(location)) {
        continue;
      }
      excuse(location);
      Boolean taken = taken(directive);
      if (taken == null || !directive.isActive()) {
        continue;
      }
      if (opening != null) {
        leftOut(opening, location.getNodeOffset());
      }
      if (directive instanceof IASTPreprocessorIfStatement
          || (directive instanceof IASTPreprocessorElifStatement && opening != null)) {
        condition(location);
      }
      opening = taken ? null : location;
    }
  }

  private static @Nullable Boolean taken(IASTPreprocessorStatement directive) {
    if (directive instanceof IASTPreprocessorIfStatement test) {
      return test.taken();
    } else if (directive instanceof IASTPreprocessorIfdefStatement test) {
      return test.taken();
    } else if (directive instanceof IASTPreprocessorIfndefStatement test) {
      return test.taken();
    } else if (directive instanceof IASTPreprocessorElifStatement test) {
      return test.taken();
    } else if (directive instanceof IASTPreprocessorElseStatement test) {
      return test.taken();
    }
    return directive instanceof IASTPreprocessorEndifStatement ? true : null;
  }

  /** CDT takes a condition that calls an unknown macro to be false, where a compiler stops. */
  private void condition(IASTFileLocation location) {
    Matcher call =
        CALLED
            .matcher(code)
            .region(location.getNodeOffset(), location.getNodeOffset() + location.getNodeLength());
    while (call.find()) {
      String name = call.group(1);
      if (!macros.contains(name)
          && !KEYWORDS.contains(name.replace("__", ""))
          && !name.equals("elif")
          && !defined.get().contains(name)) {
        throw CError.CONDITION.at(places.at(call.start(), name.length(), ""), name);
      }
    }
  }

  private void leftOut(IASTFileLocation directive, int end) {
    int start = Math.min(end, directive.getNodeOffset() + directive.getNodeLength());
    excused.set(start, end);
    Set<String> names =
        WORD.matcher(code)
            .region(start, end)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toSet());
    inactive.add(
        new CUnit.Inactive(
            places.at(directive.getNodeOffset(), directive.getNodeLength(), ""), names));
  }

  private void excuse(@Nullable IASTFileLocation location) {
    if (location != null && places.inFile(location)) {
      excused.set(location.getNodeOffset(), location.getNodeOffset() + location.getNodeLength());
    }
  }

  private static String withoutCommentsAndStrings(String text) {
    char[] code = text.toCharArray();
    int at = 0;
    while (at < code.length) {
      int end = at;
      if (text.startsWith("/*", at)) {
        end = text.indexOf("*/", at + 2) < 0 ? code.length : text.indexOf("*/", at + 2) + 2;
      } else if (text.startsWith("//", at) || code[at] == '"' || code[at] == '\'') {
        char closer = code[at] == '/' ? '\n' : code[at];
        end = at + 1;
        while (end < code.length && code[end] != closer && code[end] != '\n') {
          end += code[end] == '\\' ? 2 : 1;
        }
        end = Math.min(code.length, end + 1);
      }
      Arrays.fill(code, at, end, ' ');
      at = Math.max(end, at + 1);
    }
    return new String(code);
  }
}
