package vcgen.verifier;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A random writer whose cursors cross each other's paths while it changes the structure. It is safe
 * by construction: each step tests what it needs, and a free first clears the cursors that it
 * meets.
 */
final class Tangle {
  private static final List<String> CURSORS = List.of("a", "b", "c");
  private static final List<String> TESTS =
      List.of(
          "n > 0",
          "flag",
          "X == Y",
          "X != Y",
          "X == root",
          "X != null && X.F == Y",
          "X != null && X.F == null");
  private static final List<String> STEPS =
      List.of(
          "X = Y;",
          "X = root;",
          "X = null;",
          "flag = TEST;",
          "if (Y != null) X = Y.F;",
          "if (Y != null) X = Y.F;",
          "while (X != null && n > 0) { Y = X; if (n > 1) X = X.F; else X = X.G; }",
          "while (X != null && X.F != null && n > 0) X = X.F;",
          "if (X != null) { N made = new; made.G = X.F; X.F = made; if (n > 2) Y = made; }",
          "if (X != null && X.F != null ONE_CHILD) { N old = X.F; X.F = old.G; CLEAR FreeRcu(old); }",
          "if (X != null && X.F != null) { N old = X.F; N made = new; COPY X.F = made; CLEAR Sync; Free(old); }");

  private final Random random;
  private final List<String> fields;

  private Tangle(long seed) {
    random = new Random(seed);
    fields = seed % 3 == 0 ? List.of("next") : List.of("left", "right");
  }

  static String program(long seed) {
    Tangle tangle = new Tangle(seed);
    return "struct N { int key; "
        + each(tangle.fields, "N #;")
        + " }\nN<rcuRoot> root;\nvoid f(int n, bool flag) {\nWriteBegin;\n"
        + tangle.fill("N a = root; N b = root.F; N c = root.G;\n")
        + tangle.block(0, 6)
        + each(CURSORS, "\nif (# != null) #.key = 1;")
        + "\nWriteEnd;\n}\n";
  }

  private String block(int depth, int most) {
    return Stream.generate(() -> statement(depth))
        .limit(1 + random.nextInt(most))
        .collect(Collectors.joining("\n"));
  }

  private String statement(int depth) {
    return switch (depth < 2 ? random.nextInt(10) : -1) {
      case 0 -> fill("while (TEST) { ") + block(depth + 1, 2) + " }";
      case 1 ->
          fill("if (TEST) { ") + block(depth + 1, 2) + " } else { " + block(depth + 1, 1) + " }";
      default -> fill(pick(STEPS));
    };
  }

  private String fill(String template) {
    String kept = pick(fields);
    return template
        .replace("TEST", pick(TESTS))
        .replace(
            "ONE_CHILD",
            each(fields.stream().filter(field -> !field.equals(kept)).toList(), "&& X.F.# == null"))
        .replace("COPY", each(fields, "made.# = old.#;"))
        .replace("CLEAR", each(CURSORS, "if (# == old) # = null;"))
        .replace("X", pick(CURSORS))
        .replace("Y", pick(CURSORS))
        .replaceAll("\\bF\\b", pick(fields))
        .replaceAll("\\bG\\b", kept);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String each(List<String> names, String template) {
    return names.stream().map(name -> template.replace("#", name)).collect(Collectors.joining(" "));
  }
}
