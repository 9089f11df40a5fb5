package vcgen.cfront.internal.parse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.cdt.core.dom.parser.c.GCCScannerExtensionConfiguration;
import org.eclipse.cdt.core.parser.EndOfFileException;
import org.eclipse.cdt.core.parser.FileContent;
import org.eclipse.cdt.core.parser.IGCCToken;
import org.eclipse.cdt.core.parser.IScannerInfo;
import org.eclipse.cdt.core.parser.IToken;
import org.eclipse.cdt.core.parser.NullLogService;
import org.eclipse.cdt.core.parser.ParserLanguage;
import org.eclipse.cdt.internal.core.parser.scanner.CPreprocessor;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.Interrupts;

/**
 * CDT's preprocessor, without attributes. The parser drops some of them silently and fails on
 * others, so they are taken out here, and those that matter are kept by their offset.
 */
final class Preprocessor extends CPreprocessor {
  private static final int MAX_TOKENS = 12_000_000;

  /** The parser goes over nested parentheses again and again, and cannot be stopped there. */
  private static final int MAX_PARENTHESES = 1000;

  /** The function of each {@code cleanup} attribute. */
  final NavigableMap<Integer, String> cleanups = new TreeMap<>();

  /** The clauses of each attribute that the model or {@code noreturn} gives. */
  final NavigableMap<Integer, String> marks = new TreeMap<>();

  /** Where a declaration says that each thread has its own copy. */
  final NavigableSet<Integer> threadLocal = new TreeSet<>();

  /** For a token that follows attributes, where they start. */
  private final Map<Integer, Integer> starts = new HashMap<>();

  /** The functions that an {@code alias} attribute gives another name. */
  final Set<String> aliased = new HashSet<>();

  private final Headers headers;
  private int count;
  private int parentheses;
  private boolean expansionStopped;

  Preprocessor(FileContent file, IScannerInfo info, Headers headers) {
    super(
        file,
        info,
        ParserLanguage.C,
        new NullLogService(),
        GCCScannerExtensionConfiguration.getInstance(info),
        headers);
    setComputeImageLocations(true);
    ExpansionGuard.install(this);
    ConditionHook.install(this);
    this.headers = headers;
  }

  @Override
  public IToken nextToken() throws EndOfFileException {
    if (++count > MAX_TOKENS || Thread.currentThread().isInterrupted()) {
      throw new EndOfFileException(0);
    }
    try {
      IToken token = withoutAttributes();
      int type = token.getType();
      parentheses += type == IToken.tLPAREN ? 1 : type == IToken.tRPAREN ? -1 : 0;
      if (parentheses > MAX_PARENTHESES) {
        count = MAX_TOKENS;
        throw new EndOfFileException(0);
      }
      return token;
    } catch (ExpansionGuard.StoppedException e) {
      expansionStopped = true;
      count = MAX_TOKENS;
      throw new EndOfFileException(0);
    }
  }

  private IToken withoutAttributes() throws EndOfFileException {
    IToken token = super.nextToken();
    int start = token.getOffset();
    while (token.getType() == IGCCToken.t__attribute__) {
      attribute();
      token = super.nextToken();
      starts.put(token.getOffset(), start);
    }
    return token;
  }

  /** Where the token at an offset starts, if the attributes before it are counted. */
  int before(int offset) {
    return starts.getOrDefault(offset, offset);
  }

  /** Fails if the tokens were cut short. The parser would swallow an exception. */
  void checkComplete() {
    Interrupts.check();
    if (parentheses > MAX_PARENTHESES) {
      throw CError.TOO_DEEP.at(CPlace.ELSEWHERE);
    }
    if (expansionStopped || headers.overflowed()) {
      throw CError.RUNAWAY.at(
          CPlace.ELSEWHERE, expansionStopped ? "a macro expands" : "headers are included");
    }
    if (count > MAX_TOKENS) {
      throw CError.TOO_LONG.at(CPlace.ELSEWHERE, MAX_TOKENS);
    }
  }

  private void attribute() throws EndOfFileException {
    int depth = 0;
    String name = "";
    do {
      IToken token = super.nextToken();
      int type = token.getType();
      if (type == IToken.tLPAREN || type == IToken.tRPAREN) {
        depth += type == IToken.tLPAREN ? 1 : -1;
      } else if (depth == 2) {
        name = token.getImage().replace("__", "");
        if (name.equals("vcgen_thread")) {
          threadLocal.add(token.getOffset());
        } else if (name.equals("noreturn")) {
          marks.put(token.getOffset(), "stops");
        } else if (name.equals("used") || name.equals("constructor") || name.equals("destructor")) {
          marks.put(token.getOffset(), "entry");
        }
      } else if (depth == 3 && name.equals("alias")) {
        aliased.add(token.getImage().replace("\"", ""));
      } else if (depth == 3 && name.equals("cleanup")) {
        cleanups.put(token.getOffset(), token.getImage());
      } else if (depth == 3 && name.equals("vcgen") && type == IToken.tSTRING) {
        marks.put(token.getOffset(), token.getImage().substring(1, token.getImage().length() - 1));
      }
    } while (depth > 0);
  }
}
