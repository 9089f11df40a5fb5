package vcgen.cli.options;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;

/** Turns arguments into {@link Settings}, or says what is wrong with them. */
public final class CommandLineParser {
  private CommandLineParser() {}

  public static Settings parse(List<String> arguments) {
    CommandLine line = split(arguments);
    Mode mode = mode(line);
    Settings settings = new Settings(mode, pattern(line, mode), values(line), line.getArgList());
    if (mode != Mode.HELP && mode != Mode.VERSION) {
      checkCombination(settings);
    }
    return settings;
  }

  /** Parses arguments that may hold only the allowed options: no mode and no file. */
  public static Map<Setting, List<String>> parseOptions(
      List<String> arguments, Set<Setting> allowed) {
    CommandLine line = split(arguments);
    if (!line.getArgList().isEmpty()) {
      throw new UsageException("`" + line.getArgList().get(0) + "` is not an option");
    }
    for (Option option : line.getOptions()) {
      if (allowed.stream().noneMatch(setting -> setting.word.equals(option.getLongOpt()))) {
        throw new UsageException("--" + option.getLongOpt() + " is not allowed here");
      }
    }
    return values(line);
  }

  private static CommandLine split(List<String> arguments) {
    Options options = new Options();
    for (Mode mode : Mode.values()) {
      Option option =
          new Option(mode == Mode.HELP ? "h" : null, mode.word, mode.argument != null, "");
      // With --rules, --explain needs no pattern.
      option.setOptionalArg(mode.argument != null);
      options.addOption(option);
    }
    for (Setting setting : Setting.values()) {
      options.addOption(null, setting.word, setting.value != Value.NONE, "");
    }
    try {
      return DefaultParser.builder()
          .setAllowPartialMatching(false)
          .setStripLeadingAndTrailingQuotes(false)
          .get()
          .parse(options, CompilerWords.rewritten(arguments).toArray(String[]::new));
    } catch (UnrecognizedOptionException e) {
      throw new UsageException("unknown option " + e.getOption() + Help.suggestion(e.getOption()));
    } catch (MissingArgumentException e) {
      throw new UsageException("--" + e.getOption().getLongOpt() + " needs a value");
    } catch (ParseException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private static Mode mode(CommandLine line) {
    Set<Mode> given = EnumSet.noneOf(Mode.class);
    for (Mode mode : Mode.values()) {
      if (line.hasOption(mode.word)) {
        given.add(mode);
      }
    }
    if (given.contains(Mode.HELP)) {
      return Mode.HELP;
    }
    if (given.contains(Mode.RULES)) {
      given.remove(Mode.EXPLAIN);
    }
    if (given.contains(Mode.EXPLAIN)) {
      given.remove(Mode.DISCHARGE);
    }
    if (given.size() > 1) {
      throw new UsageException(
          "choose one of "
              + given.stream().map(Mode::spelling).collect(Collectors.joining(" and ")));
    }
    return given.isEmpty() ? Mode.DISCHARGE : given.iterator().next();
  }

  private static Optional<String> pattern(CommandLine line, Mode mode) {
    if (!line.hasOption(Mode.EXPLAIN.word)) {
      return Optional.empty();
    }
    String pattern = line.getOptionValue(Mode.EXPLAIN.word);
    if (mode == Mode.EXPLAIN
        && (pattern == null || line.getArgList().isEmpty() || isInput(pattern))) {
      throw new UsageException(
          "--explain needs a pattern and then a file, as in --explain T-Free list.rcu");
    }
    if (pattern != null && pattern.startsWith("--")) {
      throw new UsageException("unknown option " + pattern + Help.suggestion(pattern));
    }
    return Optional.of(pattern == null ? "" : pattern);
  }

  private static Map<Setting, List<String>> values(CommandLine line) {
    Map<Setting, List<String>> values = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      if (line.hasOption(setting.word)) {
        List<String> given =
            setting.value == Value.NONE ? List.of() : List.of(line.getOptionValues(setting.word));
        for (String value : given) {
          if (!setting.value.accepts(value)) {
            throw new UsageException(
                setting.spelling() + " needs " + setting.value.expected + ", not `" + value + "`");
          }
        }
        values.put(setting, given);
      }
    }
    return values;
  }

  private static void checkCombination(Settings settings) {
    Mode mode = settings.mode();
    for (Setting setting : Setting.values()) {
      if (settings.has(setting) && !setting.appliesTo(mode)) {
        throw new UsageException(setting.spelling() + " does not go with " + mode.spelling());
      }
    }
    for (Setting output : List.of(Setting.HTML, Setting.JUNIT, Setting.EMIT_SMT)) {
      // With its value left out, the option would swallow the first program and overwrite it.
      for (String name : settings.all(output)) {
        if (isInput(name)) {
          throw new UsageException(
              output.spelling()
                  + " needs a name to write to, not a "
                  + name.substring(name.lastIndexOf('.'))
                  + " file");
        }
      }
    }
    if (settings.has(Setting.BRIEF) && settings.has(Setting.FULL)) {
      throw new UsageException("choose one of --brief and --full");
    }
    if (settings.has(Setting.TOGETHER) && settings.has(Setting.COMPILE_COMMANDS)) {
      throw new UsageException(
          "--together reads every file with the same flags, so it does not go with --compile-commands");
    }
    if (mode.needsFiles() && settings.files().isEmpty()) {
      throw new UsageException("no input file; see vcgen --help");
    }
    if (!mode.needsFiles() && !settings.files().isEmpty()) {
      throw new UsageException(
          mode.spelling() + " takes no file, but got `" + settings.files().get(0) + "`");
    }
  }

  private static boolean isInput(String name) {
    return Stream.of(".rcu", ".c", ".h", ".theory").anyMatch(name::endsWith);
  }
}
