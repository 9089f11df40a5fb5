package vcgen.census.internal;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;

/** The command line of {@code bench/kernel}. */
public final class KernelBench {
  private static final String USAGE =
      """
      usage: bench/kernel census TREE [--config FILE] [--under LINES] [--each] [--mutants]
             bench/kernel files  TREE [--under LINES]
             bench/kernel ladder TREE [--config FILE] [--rung N]...
      `--vcgen COMMAND` measures another build than this checkout's.""";

  private static final Options OPTIONS =
      new Options()
          .addOption(null, "config", true, "the kernel's configuration")
          .addOption(null, "under", true, "only files with fewer lines")
          .addOption(null, "each", false, "a line for each file")
          .addOption(null, "mutants", false, "weaken each proved file in three ways")
          .addOption(null, "rung", true, "only this rung")
          .addOption(null, "vcgen", true, "the command to measure");

  private KernelBench() {}

  public static void main(String[] arguments) {
    Path checkout = Path.of(System.getProperty("vcgen.checkout", "."));
    System.exit(run(checkout, arguments, System.out, System.err));
  }

  /** The exit code: 1 for a crash of vcgen or an expectation not met, and 2 for bad input. */
  static int run(Path checkout, String[] arguments, PrintStream out, PrintStream err) {
    try {
      return run(checkout, new DefaultParser().parse(OPTIONS, arguments), out) ? 0 : 1;
    } catch (ParseException e) {
      err.println("bench/kernel: " + e.getMessage() + "\n" + USAGE);
    } catch (NoSuchFileException e) {
      err.println("bench/kernel: there is no file " + e.getFile());
    } catch (IOException | UncheckedIOException e) {
      err.println("bench/kernel: " + e.getMessage());
    }
    return 2;
  }

  private static boolean run(Path checkout, CommandLine line, PrintStream out)
      throws ParseException, IOException {
    List<String> words = line.getArgList();
    if (words.size() != 2 || !List.of("census", "files", "ladder").contains(words.get(0))) {
      throw new ParseException("name a command and a tree");
    }
    if (!Files.isDirectory(Path.of(words.get(1)))) {
      throw new IOException(words.get(1) + " is not a directory");
    }
    Path tree = Path.of(words.get(1)).toRealPath();
    List<String> command = new ArrayList<>();
    command.add(line.getOptionValue("vcgen", checkout.resolve("vcgen").toString()));
    if (line.hasOption("config")) {
      command.addAll(List.of("--config", line.getOptionValue("config")));
    }
    Judging vcgen = new VcgenProcess(command);
    if (words.get(0).equals("ladder")) {
      Path folder = checkout.resolve("bench/ladder");
      return new Ladder(vcgen, tree, folder, out).run(chosen(Ladder.read(folder), line));
    }
    int under = number(line.getOptionValue("under", "999999999"));
    SortedMap<String, Integer> files = Population.of(tree);
    files.values().removeIf(lines -> lines >= under);
    if (files.isEmpty()) {
      throw new IOException("no such file in " + tree + " reads, updates and reclaims with RCU");
    }
    if (words.get(0).equals("files")) {
      files.forEach((path, lines) -> out.println(path + "\t" + lines));
      return true;
    }
    return new Census(vcgen, tree, out)
        .run(files, line.hasOption("each"), line.hasOption("mutants"));
  }

  private static List<Rung> chosen(List<Rung> all, CommandLine line) throws ParseException {
    if (!line.hasOption("rung")) {
      return all;
    }
    List<Rung> chosen = new ArrayList<>();
    for (String word : line.getOptionValues("rung")) {
      int number = number(word);
      chosen.add(
          all.stream()
              .filter(rung -> rung.rung() == number)
              .findFirst()
              .orElseThrow(() -> new ParseException("there is no rung " + number)));
    }
    return chosen.stream().distinct().toList();
  }

  private static int number(String word) throws ParseException {
    if (!word.matches("[0-9]{1,9}")) {
      throw new ParseException("`" + word + "` is not a number");
    }
    return Integer.parseInt(word);
  }
}
