package vcgen.verifier.differential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import vcgen.frontend.source.Source;

/**
 * Grows a program by random edits, and keeps each edit that the type checker accepts. Few random
 * programs are well typed; this way every one is, and each probes what the checker lets through.
 */
final class RandomPrograms {
  private static final int EDITS = 60;
  private static final Pattern PLACEHOLDER = Pattern.compile("\\b[XYZFGHJ]\\b");
  private static final List<String> VARIABLES = List.of("a", "b", "c");

  private final Family family;
  private final Random random;

  RandomPrograms(Family family, Random random) {
    this.family = family;
    this.random = random;
  }

  Source next(Predicate<Source> isWellTyped) {
    List<String> lines = family.seed();
    for (int i = 0; i < EDITS; i++) {
      List<String> edited = edit(lines);
      if (edited.size() > 1 && isWellTyped.test(source(edited))) {
        lines = edited;
      }
    }
    return source(lines);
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
              at, lines.get(at).replaceFirst("\\b" + pick(VARIABLES) + "\\b", pick(VARIABLES)));
      default -> lines.addAll(at + 1, snippet());
    }
    return lines;
  }

  private List<String> snippet() {
    Map<String, String> chosen = new HashMap<>();
    return Family.lines(
        PLACEHOLDER
            .matcher(pick(family.snippets()).replace("(L)", "(H~)"))
            .replaceAll(match -> chosen.computeIfAbsent(match.group(), this::fill))
            .replace("~", "Lock"));
  }

  private String fill(String placeholder) {
    if ("HJ".contains(placeholder)) {
      return pick(List.of("one", "one", "two"));
    }
    return pick("FG".contains(placeholder) ? family.fields() : VARIABLES);
  }

  private Source source(List<String> lines) {
    return new Source(
        family.name() + ".rcu",
        family.frame()
            + "void f(int k, bool flag) {\nNode a, b, c = null;\n"
            + String.join("\n", lines)
            + "\n}\n");
  }

  private String pick(List<String> items) {
    return items.get(random.nextInt(items.size()));
  }
}
