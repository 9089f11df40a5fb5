package vcgen.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A command and its output in a {@code console} block of a Markdown page. In the output, a line of
 * {@code ...} stands for any lines, and {@code ...} within a line for any text.
 */
record Transcript(String place, List<String> command, List<String> output) {
  private static final Pattern WORD = Pattern.compile("'[^']*'|\\S+");
  private static final Set<String> WRITES_A_FILE = Set.of("--html", "--junit", "--emit-smt");

  static List<Transcript> in(String page, List<String> lines) {
    List<Transcript> found = new ArrayList<>();
    boolean inside = false;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.startsWith("```")) {
        inside = line.equals("```console");
      } else if (inside && line.startsWith("$ ")) {
        List<String> words =
            WORD.matcher(line.substring(2))
                .results()
                .map(MatchResult::group)
                .map(word -> word.replace("'", ""))
                .toList();
        List<String> output =
            lines.stream()
                .skip(i + 1)
                .takeWhile(next -> !next.startsWith("$ ") && !next.startsWith("```"))
                .toList();
        found.add(new Transcript(page + ":" + (i + 1), words, output));
      }
    }
    return found;
  }

  /** The arguments, with output files moved to a folder outside the checkout. */
  String[] arguments(Path folder) {
    return IntStream.range(1, command.size())
        .mapToObj(
            i ->
                WRITES_A_FILE.contains(command.get(i - 1))
                    ? folder.resolve(command.get(i)).toString()
                    : command.get(i))
        .toArray(String[]::new);
  }

  boolean matches(String actual) {
    return matches(
        String.join("\n", output).strip().lines().toList(), actual.strip().lines().toList());
  }

  private static boolean matches(List<String> shown, List<String> actual) {
    if (shown.isEmpty()) {
      return actual.isEmpty();
    }
    List<String> rest = shown.subList(1, shown.size());
    if (shown.get(0).strip().equals("...")) {
      return IntStream.rangeClosed(0, actual.size())
          .anyMatch(skipped -> matches(rest, actual.subList(skipped, actual.size())));
    }
    String pattern =
        Stream.of(shown.get(0).stripTrailing().split("\\.\\.\\.", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    return !actual.isEmpty()
        && actual.get(0).stripTrailing().matches(pattern)
        && matches(rest, actual.subList(1, actual.size()));
  }

  @Override
  public String toString() {
    return place;
  }
}
