package vcgen.cli.differential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;

/**
 * Grows a program by random edits, and keeps each edit that the type checker accepts. Few random
 * programs are well typed; this way every one is, and each probes what the checker lets through.
 */
final class RandomPrograms {
  private static final int EDITS = 60;
  private static final Pattern PLACEHOLDER = Pattern.compile("\\b[XYZFG]\\b");

  /** X, Y and Z are any variables, and F and G any fields. A bar separates the lines. */
  private static final List<String> SNIPPETS =
      List.of(
          "X = Y;",
          "X = root;",
          "X = null;",
          "X = Y.F;",
          "X.F = Y;",
          "X.F = Y.G;",
          "X.F = null;",
          "k = X.key;",
          "X.key = k;",
          "Sync;",
          "Free(X);",
          "FreeRcu(X);",
          "X = new;|Free(X);",
          "flag = X == null;",
          "flag = k > 0;",
          "flag = !flag;",
          "break;",
          "continue;",
          "if (flag) {|} else {|}",
          "if (k > 0) {|} else {|}",
          "if (X == Y) {|} else {|}",
          "if (X != null) {|}",
          "if (X != null) {|Y = X.F;|}",
          "if (X != null && X.F == Y) {|}",
          "if (k > 0) {|WriteEnd;|return;|}",
          "while (k > 0) {|}",
          "while (X != null && k > 0) {|Y = X;|X = X.F;|}",
          "while (X != null && k > 0) {|Y = X;|if (k > 1) X = X.F; else X = X.G;|}",
          "if (X != null) {|Y = new;|Y.F = X.G;|X.G = Y;|}",
          "if (X != null) {|Y = X.F;|if (Y != null && Y.left == null) {|X.F = Y.right;|Sync;|Free(Y);|Y = null;|}|}",
          "if (X != null) {|Y = X.F;|if (Y != null && Y.right == null) {|X.F = Y.left;|FreeRcu(Y);|Y = null;|}|}",
          "if (X != null) {|Y = X.F;|if (Y != null) {|Z = new;|Z.left = Y.left;|Z.right = Y.right;|X.F = Z;|Sync;|Free(Y);|Y = null;|}|}",
          "WriteEnd;|WriteBegin;|a = root;|b = null;|c = null;",
          "WriteEnd;|ReadBegin;|X = root;|ReadEnd;|WriteBegin;|a = root;|b = null;|c = null;");

  private final Random random;

  RandomPrograms(Random random) {
    this.random = random;
  }

  Program next() {
    List<String> lines = List.of("WriteBegin;", "a = root;", "b = a.left;", "WriteEnd;");
    for (int i = 0; i < EDITS; i++) {
      List<String> edited = edit(lines);
      if (isWellTyped(edited)) {
        lines = edited;
      }
    }
    return parse(lines);
  }

  private List<String> edit(List<String> original) {
    List<String> lines = new ArrayList<>(original);
    int at = random.nextInt(lines.size());
    switch (random.nextInt(8)) {
      case 0 -> lines.remove(at);
      case 1, 2 ->
          Collections.swap(lines, at, Math.min(lines.size() - 1, at + 1 + random.nextInt(3)));
      case 3 ->
          lines.set(
              at,
              lines
                  .get(at)
                  .replaceFirst(
                      "\\b" + pick(List.of("a", "b", "c")) + "\\b", pick(List.of("a", "b", "c"))));
      default -> lines.addAll(at + 1, snippet());
    }
    return lines;
  }

  private List<String> snippet() {
    Map<String, String> chosen = new HashMap<>();
    String text =
        PLACEHOLDER
            .matcher(pick(SNIPPETS))
            .replaceAll(
                match ->
                    chosen.computeIfAbsent(
                        match.group(),
                        name ->
                            pick(
                                "FG".contains(name)
                                    ? List.of("left", "right")
                                    : List.of("a", "b", "c"))));
    return List.of(text.split("\\|"));
  }

  private static boolean isWellTyped(List<String> lines) {
    try {
      return lines.size() > 1 && Judge.firstError(Judge.type(parse(lines))).isEmpty();
    } catch (InputException e) {
      return false;
    } catch (RuntimeException e) {
      // The checker crashed. Keeping the edit lets the judge report it.
      return true;
    }
  }

  private static Program parse(List<String> lines) {
    String text =
        """
        struct Node { int key; Node left; Node right; }
        Node<rcuRoot> root;
        void f(int k, bool flag) {
        Node a, b, c = null;
        %s
        }
        """
            .formatted(String.join("\n", lines));
    return Frontend.parse(new Source("random.rcu", text));
  }

  private String pick(List<String> items) {
    return items.get(random.nextInt(items.size()));
  }
}
