package vcgen.cli.internal;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import vcgen.cfront.COptions;
import vcgen.cli.io.Input;
import vcgen.cli.io.Reasons;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.options.UsageException;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.SourceDecoder;

/** Turns the options for C into the library's, and reads the files that they name once. */
public final class CSettings {
  private static final List<String> PATH_FLAGS =
      List.of("-include", "-isystem", "-iquote", "-idirafter", "-I");

  private final Map<String, CompileCommands> databases = new ConcurrentHashMap<>();
  private final Map<String, Source> contracts = new ConcurrentHashMap<>();

  /**
   * The options that every file gets.
   *
   * @throws UsageException if one names a file that cannot be used
   */
  public COptions common(Settings settings) {
    database(settings);
    return COptions.DEFAULT
        .withKernel(
            settings
                .text(Setting.KERNEL)
                .map(name -> existing("--kernel", name, true))
                .orElse(null),
            settings
                .text(Setting.CONFIG)
                .map(name -> existing("--config", name, false))
                .orElse(null))
        .withFlags(settings.all(Setting.CFLAG), Path.of(""))
        .withApi(
            settings.all(Setting.API).stream().map(name -> existing("--api", name, false)).toList())
        .withContracts(
            settings.all(Setting.CONTRACTS).stream()
                .map(name -> contracts.computeIfAbsent(name, CSettings::read))
                .toList(),
            settings.has(Setting.STRICT));
  }

  /** The options of one file: its flags from the database, if it is there, and then the user's. */
  public COptions of(Settings settings, String file) {
    COptions common = common(settings);
    return database(settings)
        .flatMap(commands -> commands.of(Path.of(file)))
        .map(
            found ->
                common.withFlags(
                    Stream.concat(found.words().stream(), absolute(common.flags()).stream())
                        .toList(),
                    found.directory()))
        .orElse(common);
  }

  private Optional<CompileCommands> database(Settings settings) {
    return settings
        .text(Setting.COMPILE_COMMANDS)
        .map(name -> databases.computeIfAbsent(name, unused -> new CompileCommands(path(name))));
  }

  /** The user's paths are relative to the working folder, and not to the build's. */
  private static List<String> absolute(List<String> flags) {
    List<String> out = new ArrayList<>();
    for (int i = 0; i < flags.size(); i++) {
      String word = flags.get(i);
      Optional<String> flag = PATH_FLAGS.stream().filter(word::startsWith).findFirst();
      if (flag.isEmpty() || (word.equals(flag.get()) && i + 1 == flags.size())) {
        out.add(word);
      } else {
        Path path =
            path(word.equals(flag.get()) ? flags.get(++i) : word.substring(flag.get().length()));
        out.addAll(
            List.of(flag.get(), (Files.exists(path) ? path.toAbsolutePath() : path).toString()));
      }
    }
    return out;
  }

  private static Path existing(String option, String name, boolean folder) {
    Path path = path(name);
    if (!Files.isReadable(path) || Files.isDirectory(path) != folder) {
      throw new UsageException(
          option
              + " needs a "
              + (folder ? "directory" : "file")
              + " that can be read, not `"
              + name
              + "`");
    }
    return path;
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new UsageException("cannot read " + name + ": " + Reasons.of(e));
    }
  }

  private static Source read(String name) {
    try {
      return SourceDecoder.decode(name, Input.file(name).read());
    } catch (Input.UnreadableException | InputException e) {
      throw new UsageException("cannot read " + name + ": " + e.getMessage());
    }
  }
}
