package vcgen.cli.sanitizer;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds a program with the real liburcu and AddressSanitizer, and runs it on several threads. */
final class Harness {
  static final String CLEAN = "clean";
  static final String NOT_C = "does-not-compile";
  static final String STUCK = "stuck";

  private static final int MOST_SECONDS = 30;
  private static final Pattern ENTRY_POINT =
      Pattern.compile("(?m)^(?!static)\\w[\\w ]* (\\w+)\\(([^)]*)\\)\n\\{");
  private static final Pattern SUMMARY = Pattern.compile("SUMMARY: \\w+: (\\S+)( byte)?");
  private static final Pattern GIVES_UP = Pattern.compile("\\b(abort|assert|main)\\(");

  /**
   * How a run ended.
   *
   * @param kind {@link #CLEAN}, {@link #NOT_C}, {@code leak}, or the name of another fault
   */
  record Ending(String kind, String log) {
    boolean faulted() {
      return !kind.equals(CLEAN) && !kind.equals(NOT_C);
    }
  }

  private record Finished(int exit, String log) {}

  private final Path folder;

  Harness(Path folder) throws IOException {
    this.folder = folder;
    for (String name : List.of("harness.c", "harness.h")) {
      try (InputStream resource = Harness.class.getResourceAsStream(name)) {
        Files.copy(resource, folder.resolve(name));
      }
    }
    Finished built = execute(folder, List.of("gcc", "-c", "-O1", "harness.c"));
    if (built.exit() != 0) {
      throw new IOException("the harness needs gcc and liburcu-dev:\n" + built.log());
    }
  }

  Ending run(String program) {
    try {
      Path home = Files.createTempDirectory(folder, "run");
      Files.writeString(home.resolve("program.c"), program + dispatcher(program));
      List<String> gcc = new ArrayList<>(List.of("gcc", "-include", "../harness.h", "program.c"));
      gcc.addAll(List.of("-fsanitize=address", "-fsanitize-coverage=trace-pc", "../harness.o"));
      gcc.addAll(List.of("-pthread", "-lurcu-memb", "-lurcu-bp", "-lurcu-qsbr", "-lurcu-common"));
      // A program that gives up when it has no memory would hardly run.
      if (!GIVES_UP.matcher(program).find()) {
        gcc.add("-DHARNESS_ALLOCATIONS_FAIL");
      }
      Finished built = execute(home, gcc);
      if (built.exit() != 0) {
        return new Ending(NOT_C, built.log());
      }
      Finished ran = execute(home, List.of(home.resolve("a.out").toString()));
      Files.delete(home.resolve("a.out"));
      return new Ending(kind(ran), ran.log());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String kind(Finished ran) {
    Matcher summary = SUMMARY.matcher(ran.log());
    if (summary.find()) {
      return summary.group(2) == null ? summary.group(1) : "leak";
    }
    return ran.exit() == 0 ? CLEAN : ran.exit() < 0 ? STUCK : "exit-" + ran.exit();
  }

  /** The function through which the harness calls each entry point, with small integers. */
  private static String dispatcher(String program) {
    List<MatchResult> entries = ENTRY_POINT.matcher(program).results().toList();
    if (entries.stream().anyMatch(entry -> entry.group(1).equals("main"))) {
      return "";
    }
    StringBuilder text =
        new StringBuilder("void harness_call(unsigned n, int a, int b, int c) {\n");
    for (int i = 0; i < entries.size(); i++) {
      String parameters = entries.get(i).group(2);
      if (parameters.contains("*")) {
        throw new IllegalArgumentException("the harness passes only integers: " + parameters);
      }
      int count = parameters.equals("void") ? 0 : parameters.split(",").length;
      String arguments = String.join(", ", List.of("a", "b", "c").subList(0, count));
      text.append(
          "if (n %% %d == %d) %s(%s);\n"
              .formatted(entries.size(), i, entries.get(i).group(1), arguments));
    }
    return text + "}\n";
  }

  /** The exit code is negative if the command does not end. */
  private static Finished execute(Path home, List<String> command) throws IOException {
    Path log = home.resolve("log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().put("ASAN_OPTIONS", "detect_leaks=1:symbolize=0");
    // Stale pointers on a stack would hide leaks.
    builder.environment().put("LSAN_OPTIONS", "use_stacks=0:use_registers=0");
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = process.waitFor(MOST_SECONDS, TimeUnit.SECONDS);
      return new Finished(ended ? process.exitValue() : -1, Files.readString(log));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    } finally {
      process.destroyForcibly();
    }
  }
}
