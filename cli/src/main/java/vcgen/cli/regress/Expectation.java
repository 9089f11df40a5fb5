package vcgen.cli.regress;

import java.io.File;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import vcgen.cli.report.Words;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Source;

/**
 * What the comments of a file say must happen to it.
 *
 * @param verdict rejected if it expects errors, which may also make the file invalid
 * @param problems what is wrong with the comments themselves; each fails the file
 */
record Expectation(
    FileVerdict verdict,
    SortedSet<Expectation.Mark> errors,
    Map<Setting, List<String>> options,
    List<Difference> problems) {
  /** An error code on a line. */
  record Mark(int line, String code) implements Comparable<Mark> {
    @Override
    public int compareTo(Mark other) {
      return line != other.line ? Integer.compare(line, other.line) : code.compareTo(other.code);
    }
  }

  private static final Pattern DIRECTIVE =
      Pattern.compile("//\\h*(expect|error|args):((?:(?!\\h//).)*)");

  private static final List<FileVerdict> VERDICTS =
      List.of(
          FileVerdict.VERIFIED,
          FileVerdict.CONDITIONAL,
          FileVerdict.UNSUPPORTED,
          FileVerdict.NO_STRUCTURE);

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
          Setting.JOBS,
          Setting.CFLAG,
          Setting.API,
          Setting.CONTRACTS,
          Setting.STRICT);

  static Expectation of(Source source) {
    SortedSet<Mark> errors = new TreeSet<>();
    List<String> arguments = new ArrayList<>();
    List<Difference> problems = new ArrayList<>();
    Set<FileVerdict> verdicts = EnumSet.noneOf(FileVerdict.class);
    List<String> lines = source.text().lines().toList();
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      for (Matcher directive = DIRECTIVE.matcher(line); directive.find(); ) {
        List<String> words = words(directive.group(2));
        if (directive.group(1).equals("args")) {
          arguments.addAll(words);
        } else if (directive.group(1).equals("error")) {
          addErrors(number, words, errors, problems);
        } else {
          Optional<FileVerdict> named =
              VERDICTS.stream()
                  .filter(verdict -> words.equals(List.of(verdict.label())))
                  .findFirst();
          if (named.isPresent() && words(line.substring(0, directive.start())).isEmpty()) {
            verdicts.add(named.get());
          } else {
            problems.add(
                new Difference(
                    number,
                    "write `// expect: verified` on a line of its own; or `conditional`, `unsupported` or `no-structure`"));
          }
        }
      }
    }
    FileVerdict verdict = verdicts.stream().findFirst().orElse(FileVerdict.REJECTED);
    if (verdicts.size() > 1) {
      problems.add(new Difference(0, "the file expects more than one verdict"));
    } else if (!verdicts.isEmpty() && !errors.isEmpty()) {
      String wish = verdict == FileVerdict.VERIFIED ? "verify" : "be " + verdict.label();
      problems.add(new Difference(0, "the file expects both to " + wish + " and to have errors"));
    } else if (verdicts.isEmpty() && errors.isEmpty() && problems.isEmpty()) {
      problems.add(
          new Difference(
              0, "no expectation: add `// expect: verified`, or `// error: CODE` on a line"));
    }
    return new Expectation(
        verdict, errors, besideTheFile(options(arguments, problems), source), problems);
  }

  /** How the result departs from this expectation; nothing if it is met. */
  List<Difference> differences(FileResult result) {
    // The comments of a file that could not be read are unknown, not missing.
    if (!problems.isEmpty() && !result.source().text().isEmpty()) {
      return problems;
    }
    List<Difference> differences = new ArrayList<>();
    Set<Mark> missing = new TreeSet<>(errors);
    for (Finding error : result.errors()) {
      Mark mark = new Mark(error.place().line(), error.code());
      missing.remove(mark);
      if (!errors.contains(mark)) {
        differences.add(
            new Difference(
                mark.line(), "unexpected error[" + mark.code() + "]: " + error.message()));
      }
    }
    missing.forEach(
        mark -> differences.add(new Difference(mark.line(), "missing error[" + mark.code() + "]")));
    boolean asExpected =
        result.verdict() == verdict
            || (!errors.isEmpty() && result.verdict() == FileVerdict.INVALID);
    if (!asExpected && (differences.isEmpty() || result.verdict() == FileVerdict.UNSUPPORTED)) {
      String why =
          result.structures().stream()
              .flatMap(
                  structure ->
                      Stream.concat(structure.reasons().stream(), structure.assumptions().stream()))
              .findFirst()
              .map(caveat -> ": " + Words.caveat(caveat))
              .orElse("");
      differences.add(new Difference(0, "the verdict is " + result.verdict().label() + why));
    }
    return differences;
  }

  /** The expectation in a few words, for the table. */
  String summary() {
    if (!problems.isEmpty()) {
      return "?";
    }
    return errors.isEmpty()
        ? verdict.label()
        : errors.stream().map(Mark::code).distinct().collect(Collectors.joining(", "));
  }

  private static void addErrors(
      int line, List<String> words, Set<Mark> errors, List<Difference> problems) {
    for (String code : String.join(" ", words).replaceFirst("[, ]+$", "").split("[, ]+", -1)) {
      if (Stream.of(Code.values()).anyMatch(known -> known.label().equals(code))) {
        errors.add(new Mark(line, code));
      } else {
        problems.add(new Difference(line, "`" + code + "` is not an error code"));
      }
    }
  }

  private static Map<Setting, List<String>> options(
      List<String> arguments, List<Difference> problems) {
    try {
      return CommandLineParser.parseOptions(arguments, ALLOWED);
    } catch (UsageException e) {
      problems.add(new Difference(0, "in `// args:`, " + e.getMessage()));
      return Map.of();
    }
  }

  /** A comment cannot know the working folder, so the files that it names lie beside its own. */
  private static Map<Setting, List<String>> besideTheFile(
      Map<Setting, List<String>> options, Source source) {
    File folder = new File(source.path()).getParentFile();
    Map<Setting, List<String>> placed = new HashMap<>(options);
    for (Setting setting : List.of(Setting.API, Setting.CONTRACTS)) {
      placed.computeIfPresent(
          setting,
          (unused, names) ->
              names.stream()
                  .map(
                      name -> new File(name).isAbsolute() ? name : new File(folder, name).getPath())
                  .toList());
    }
    return placed;
  }

  private static List<String> words(String text) {
    return Stream.of(text.split("\\h+")).filter(word -> !word.isEmpty()).toList();
  }
}
