package vcgen.cli.regress;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vcgen.cli.options.CommandLineParser;
import vcgen.cli.options.Setting;
import vcgen.cli.options.UsageException;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Source;

/**
 * What the comments of a file say must happen to it.
 *
 * @param problems what is wrong with the comments themselves; each fails the file
 */
record Expectation(
    SortedSet<Expectation.Mark> errors, Map<Setting, List<String>> options, List<String> problems) {
  /** An error code on a line. */
  record Mark(int line, String code) implements Comparable<Mark> {
    @Override
    public int compareTo(Mark other) {
      return line != other.line ? Integer.compare(line, other.line) : code.compareTo(other.code);
    }
  }

  private static final Pattern DIRECTIVE =
      Pattern.compile("//\\h*(expect|error|args):((?:(?!\\h//).)*)");

  /** A comment must not make the runner write files or change its report. */
  private static final Set<Setting> ALLOWED =
      EnumSet.of(
          Setting.THEORY,
          Setting.WITHOUT,
          Setting.ASSUME_NON_NULL,
          Setting.VACUITY,
          Setting.RLIMIT,
          Setting.TIMEOUT,
          Setting.SEED,
          Setting.JOBS);

  static Expectation of(Source source) {
    SortedSet<Mark> errors = new TreeSet<>();
    List<String> arguments = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    boolean verified = false;
    List<String> lines = source.text().lines().toList();
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      for (Matcher directive = DIRECTIVE.matcher(line); directive.find(); ) {
        List<String> words = words(directive.group(2));
        if (directive.group(1).equals("args")) {
          arguments.addAll(words);
        } else if (directive.group(1).equals("error")) {
          addErrors(number, words, errors, problems);
        } else if (words.equals(List.of("verified"))
            && words(line.substring(0, directive.start())).isEmpty()) {
          verified = true;
        } else {
          problems.add("line " + number + ": write `// expect: verified` on a line of its own");
        }
      }
    }
    if (verified && !errors.isEmpty()) {
      problems.add("the file expects both to verify and to have errors");
    } else if (!verified && errors.isEmpty() && problems.isEmpty()) {
      problems.add("no expectation: add `// expect: verified`, or `// error: CODE` on a line");
    }
    return new Expectation(errors, options(arguments, problems), problems);
  }

  /** How the result departs from this expectation; nothing if it is met. */
  List<String> differences(FileResult result) {
    // The comments of a file that could not be read are unknown, not missing.
    if (!problems.isEmpty() && !result.source().text().isEmpty()) {
      return problems;
    }
    List<String> differences = new ArrayList<>();
    Set<Mark> missing = new TreeSet<>(errors);
    for (Finding error : result.errors()) {
      Mark mark = new Mark(error.place().line(), error.code());
      missing.remove(mark);
      if (!errors.contains(mark)) {
        differences.add(
            "line " + mark.line() + ": unexpected error[" + mark.code() + "]: " + error.message());
      }
    }
    missing.forEach(
        mark -> differences.add("line " + mark.line() + ": missing error[" + mark.code() + "]"));
    if (differences.isEmpty() && errors.isEmpty() != (result.verdict() == FileVerdict.VERIFIED)) {
      differences.add("the verdict is " + result.verdict().label());
    }
    return differences;
  }

  /** The expectation in a few words, for the table. */
  String summary() {
    if (!problems.isEmpty()) {
      return "?";
    }
    return errors.isEmpty()
        ? "verified"
        : errors.stream().map(Mark::code).distinct().collect(Collectors.joining(", "));
  }

  private static void addErrors(
      int line, List<String> words, Set<Mark> errors, List<String> problems) {
    for (String code : String.join(" ", words).split("[, ]+")) {
      if (Stream.of(Code.values()).anyMatch(known -> known.label().equals(code))) {
        errors.add(new Mark(line, code));
      } else {
        problems.add("line " + line + ": `" + code + "` is not an error code");
      }
    }
  }

  private static Map<Setting, List<String>> options(List<String> arguments, List<String> problems) {
    try {
      return CommandLineParser.parseOptions(arguments, ALLOWED);
    } catch (UsageException e) {
      problems.add("in `// args:`, " + e.getMessage());
      return Map.of();
    }
  }

  private static List<String> words(String text) {
    return Stream.of(text.split("\\h+")).filter(word -> !word.isEmpty()).toList();
  }
}
