package vcgen.cfront.internal.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.cdt.core.dom.ast.ASTVisitor;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTLiteralExpression;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTStatement;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdExpression;
import org.eclipse.cdt.core.dom.parser.c.GCCParserExtensionConfiguration;
import org.eclipse.cdt.core.parser.EndOfFileException;
import org.eclipse.cdt.core.parser.IToken;
import org.eclipse.cdt.core.parser.NullLogService;
import org.eclipse.cdt.core.parser.ParserMode;
import org.eclipse.cdt.internal.core.dom.parser.ASTAmbiguousNode;
import org.eclipse.cdt.internal.core.dom.parser.BacktrackException;
import org.eclipse.cdt.internal.core.dom.parser.DeclarationOptions;
import org.eclipse.cdt.internal.core.dom.parser.c.GNUCSourceParser;
import vcgen.cfront.internal.tree.Interrupts;

/** CDT's parser, with the GNU C that it lacks. It parses a header's function only if it is used. */
final class GnuParser extends GNUCSourceParser {
  /** The parts of an {@code asm} statement. */
  record AsmParts(int outputs, List<String> labels) {}

  /** Statements that stand for {@code asm}: a call whose arguments are the operands. */
  final Map<IASTNode, AsmParts> assembly = new IdentityHashMap<>();

  /** Calls that stand for {@code _Generic}: the control, then a type and a value for each case. */
  final Set<IASTNode> generics = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Map<IASTStatement, IToken> skipped = new IdentityHashMap<>();

  private final Setup setup;

  GnuParser(Preprocessor scanner, Setup setup) {
    super(
        scanner,
        ParserMode.COMPLETE_PARSE,
        new NullLogService(),
        GCCParserExtensionConfiguration.getInstance(),
        null);
    this.setup = setup;
  }

  @Override
  protected IASTStatement handleFunctionBody() throws BacktrackException, EndOfFileException {
    IToken first = LA(1);
    if (scanner.isOnTopContext()) {
      return super.handleFunctionBody();
    }
    declarationMark = null;
    IToken last = skipOverCompoundStatement(true);
    IASTStatement body =
        setRange(getNodeFactory().newCompoundStatement(), first.getOffset(), last.getEndOffset());
    skipped.put(body, first);
    return body;
  }

  /** Whether the function's body was parsed. */
  boolean parsed(IASTFunctionDefinition function) {
    return !skipped.containsKey(function.getBody());
  }

  /** Parses the skipped bodies that the file can reach by name. */
  void loadReachable(List<IASTDeclaration> own) {
    Map<String, IASTFunctionDefinition> waiting = new HashMap<>();
    for (IASTDeclaration declaration : getTranslationUnit().getDeclarations()) {
      if (declaration instanceof IASTFunctionDefinition function
          && skipped.containsKey(function.getBody())) {
        waiting.putIfAbsent(Types.name(function.getDeclarator()), function);
      }
    }
    Deque<IASTNode> work = new ArrayDeque<>(own);
    for (IASTDeclaration declaration : own) {
      if (declaration instanceof IASTFunctionDefinition function) {
        parseBody(function);
      }
    }
    Consumer<String> reach =
        name -> {
          IASTFunctionDefinition function = waiting.remove(name);
          if (function != null && parseBody(function)) {
            work.add(function.getBody());
          }
        };
    new HashSet<>(((Preprocessor) scanner).cleanups.values()).forEach(reach);
    ASTVisitor names =
        new ASTVisitor() {
          {
            shouldVisitNames = true;
            shouldVisitAmbiguousNodes = true;
          }

          @Override
          public int visit(ASTAmbiguousNode node) {
            for (IASTNode reading : node.getNodes()) {
              reading.accept(this);
            }
            return PROCESS_CONTINUE;
          }

          @Override
          public int visit(IASTName name) {
            reach.accept(name.toString());
            return PROCESS_CONTINUE;
          }
        };
    while (!work.isEmpty()) {
      work.poll().accept(names);
    }
  }

  private boolean parseBody(IASTFunctionDefinition function) {
    IToken first = skipped.get(function.getBody());
    if (first == null) {
      return false;
    }
    try {
      backup(first);
      function.setBody(functionBody());
      return true;
    } catch (BacktrackException | EndOfFileException e) {
      // It stays skipped, so a call of it is not understood.
      return false;
    }
  }

  @Override
  protected void resolveAmbiguities() {
    loadReachable(
        Arrays.stream(getTranslationUnit().getDeclarations())
            .filter(declaration -> Declared.isPartOfProgram(declaration, setup))
            .toList());
    super.resolveAmbiguities();
  }

  @Override
  protected IASTStatement statement() throws EndOfFileException, BacktrackException {
    if (LT(1) != IToken.t_asm) {
      return super.statement();
    }
    IToken keyword = consume();
    while (consume().getType() != IToken.tLPAREN) {
      Interrupts.check();
    }
    List<IASTInitializerClause> operands = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    int section = 0;
    int outputs = 0;
    for (IToken token = consume(); token.getType() != IToken.tRPAREN; token = consume()) {
      if (token.getType() == IToken.tLPAREN) {
        operands.add(expression());
        consume(IToken.tRPAREN);
        outputs += section == 1 ? 1 : 0;
      } else if (token.getType() == IToken.tCOLON || token.getType() == IToken.tCOLONCOLON) {
        section += token.getImage().length();
      } else if (section == 4 && token.getType() == IToken.tIDENTIFIER) {
        labels.add(token.getImage());
      }
    }
    int end = consume(IToken.tSEMI).getEndOffset();
    IASTExpression call = call(keyword, operands, end);
    assembly.put(call, new AsmParts(outputs, labels));
    return setRange(getNodeFactory().newExpressionStatement(call), keyword.getOffset(), end);
  }

  @Override
  protected IASTExpression primaryExpression(CastExprCtx context, ITemplateIdStrategy strategy)
      throws EndOfFileException, BacktrackException {
    if (LT(1) != IToken.tIDENTIFIER || !LA(1).getImage().equals("_Generic")) {
      return super.primaryExpression(context, strategy);
    }
    IToken keyword = consume();
    consume(IToken.tLPAREN);
    List<IASTInitializerClause> parts = new ArrayList<>(List.of(constantExpression()));
    while (LT(1) == IToken.tCOMMA) {
      consume();
      parts.add(association());
      consume(IToken.tCOLON);
      parts.add(constantExpression());
    }
    IASTExpression call = call(keyword, parts, consume(IToken.tRPAREN).getEndOffset());
    generics.add(call);
    return call;
  }

  /** The type of a case, as the operand of {@code sizeof}; or a call for {@code default}. */
  private IASTExpression association() throws EndOfFileException, BacktrackException {
    IToken first = LA(1);
    if (LT(1) == IToken.t_default) {
      return call(consume(), List.of(), first.getEndOffset());
    }
    IToken colon = consume();
    for (int depth = 0; colon.getType() != IToken.tCOLON || depth > 0; colon = consume()) {
      depth += colon.getType() == IToken.tLPAREN ? 1 : colon.getType() == IToken.tRPAREN ? -1 : 0;
    }
    backup(first);
    // The parser would take the colon for that of a bit-field.
    colon.setType(IToken.tCOMMA);
    try {
      return setRange(
          getNodeFactory()
              .newTypeIdExpression(
                  IASTTypeIdExpression.op_sizeof, typeId(DeclarationOptions.TYPEID)),
          first.getOffset(),
          getEndOffset());
    } finally {
      colon.setType(IToken.tCOLON);
    }
  }

  private IASTExpression call(IToken keyword, List<IASTInitializerClause> arguments, int end) {
    IASTExpression callee =
        getNodeFactory().newLiteralExpression(IASTLiteralExpression.lk_integer_constant, "0");
    setRange(callee, keyword.getOffset(), keyword.getEndOffset());
    return setRange(
        getNodeFactory()
            .newFunctionCallExpression(callee, arguments.toArray(IASTInitializerClause[]::new)),
        keyword.getOffset(),
        end);
  }
}
