package vcgen.cfront.internal.parse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.cdt.core.dom.ast.IASTFileLocation;
import org.eclipse.cdt.core.dom.ast.IASTImageLocation;
import org.eclipse.cdt.core.dom.ast.IASTMacroExpansionLocation;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTNodeLocation;
import org.eclipse.cdt.internal.core.dom.parser.ASTNode;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.frontend.source.Span;

/** Finds where a node is written in the file itself. */
final class Places {
  private static final int LONGEST_TEXT = 100;

  private final String path;
  private final String text;
  private final int linesBefore;
  private final int[] lineStarts;

  Places(String path, String text, int linesBefore) {
    this.path = path;
    this.text = text;
    this.linesBefore = linesBefore;
    this.lineStarts =
        IntStream.rangeClosed(0, text.length())
            .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
            .toArray();
  }

  String text() {
    return text;
  }

  boolean inFile(@Nullable IASTFileLocation location) {
    return location != null && location.getFileName().equals(path);
  }

  /** Code in a macro's argument has its own place, and the rest that of the macro's use. */
  CPlace of(IASTNode node) {
    IASTFileLocation whole = node.getFileLocation();
    if (!inFile(whole)) {
      return CPlace.ELSEWHERE;
    }
    IASTNodeLocation[] pieces = node.getNodeLocations();
    if (pieces.length == 1 && pieces[0] instanceof IASTMacroExpansionLocation expansion) {
      IASTImageLocation image = ((ASTNode) node).getImageLocation();
      if (inFile(image)
          && image.getLocationKind() == IASTImageLocation.ARGUMENT_TO_MACRO_EXPANSION) {
        return at(image.getNodeOffset(), image.getNodeLength(), "");
      }
      return at(
          whole.getNodeOffset(),
          whole.getNodeLength(),
          expansion.getExpansion().getMacroReference().toString());
    }
    return at(whole.getNodeOffset(), whole.getNodeLength(), "");
  }

  /** The last character of a node, such as a closing brace. */
  CPlace end(IASTNode node) {
    IASTFileLocation whole = node.getFileLocation();
    return inFile(whole)
        ? at(whole.getNodeOffset() + whole.getNodeLength() - 1, 1, "")
        : CPlace.ELSEWHERE;
  }

  CPlace at(int offset, int length, String macro) {
    int start = Math.max(0, Math.min(offset, text.length() - 1));
    int end = Math.min(text.length(), start + Math.max(1, length));
    int found = Arrays.binarySearch(lineStarts, start);
    int line = found >= 0 ? found : -found - 2;
    int lineEnd = line + 1 < lineStarts.length ? lineStarts[line + 1] - 1 : text.length();
    Span span =
        new Span(
            linesBefore + line + 1,
            text.codePointCount(lineStarts[line], start) + 1,
            Math.max(1, text.codePointCount(start, Math.max(start, Math.min(end, lineEnd)))));
    return new CPlace(span, oneLine(start, end), macro);
  }

  private String oneLine(int start, int end) {
    StringBuilder line = new StringBuilder();
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (line.length() >= LONGEST_TEXT && !Character.isLowSurrogate(c)) {
        return line + "...";
      } else if (!Character.isWhitespace(c)) {
        line.append(c);
      } else if (i == start || !Character.isWhitespace(text.charAt(i - 1))) {
        line.append(' ');
      }
    }
    return line.toString();
  }
}
