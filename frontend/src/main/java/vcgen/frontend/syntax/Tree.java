package vcgen.frontend.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import vcgen.frontend.source.Span;

/** The places, text and parts of a parse tree. */
public final class Tree {
  private static final int MAX_TEXT = 100;

  private Tree() {}

  public static Span span(Token token) {
    return span(token, token);
  }

  /** Where a phrase stands; for one that runs over several lines, its first token. */
  public static Span span(ParserRuleContext node) {
    return span(node.start, node.stop.getLine() == node.start.getLine() ? node.stop : node.start);
  }

  private static Span span(Token first, Token last) {
    int length = last.getStopIndex() - first.getStartIndex() + 1;
    return new Span(first.getLine(), first.getCharPositionInLine() + 1, Math.max(1, length));
  }

  /** A phrase as the user wrote it, on one line, without comments, and cut short if long. */
  public static String text(ParserRuleContext node) {
    StringBuilder text = new StringBuilder();
    Deque<ParseTree> pending = new ArrayDeque<>(List.of(node));
    int end = node.start.getStartIndex();
    while (!pending.isEmpty()) {
      if (text.length() > MAX_TEXT) {
        return text + "...";
      }
      ParseTree next = pending.pop();
      if (next instanceof TerminalNode leaf) {
        text.append(leaf.getSymbol().getStartIndex() > end ? " " : "").append(leaf.getText());
        end = leaf.getSymbol().getStopIndex() + 1;
      }
      pushChildren(next, pending);
    }
    return text.toString();
  }

  /** The phrases of one kind in a tree, in source order. */
  public static <T> List<T> find(ParseTree tree, Class<T> kind) {
    List<T> found = new ArrayList<>();
    Deque<ParseTree> pending = new ArrayDeque<>(List.of(tree));
    while (!pending.isEmpty()) {
      ParseTree next = pending.pop();
      if (kind.isInstance(next)) {
        found.add(kind.cast(next));
      }
      pushChildren(next, pending);
    }
    return found;
  }

  private static void pushChildren(ParseTree node, Deque<ParseTree> pending) {
    for (int i = node.getChildCount() - 1; i >= 0; i--) {
      pending.push(node.getChild(i));
    }
  }
}
