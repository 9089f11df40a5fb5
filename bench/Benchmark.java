import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Times whole processes side by side. From the top of the checkout: {@code java
 * bench/Benchmark.java [ROUNDS [FILE]]}. It needs {@code z3} on the PATH, and Linux for the memory.
 */
public final class Benchmark {
  private static final String LIST = "struct Node { int key; Node next; }\nNode<rcuRoot> head;\n";
  private static final int MOST_MINUTES = 15;

  private final int rounds;
  private final Path scratch;

  private Benchmark(int rounds, Path scratch) {
    this.rounds = rounds;
    this.scratch = scratch;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length > 2 || arguments.length > 0 && !arguments[0].matches("[1-9][0-9]?")) {
      System.err.println("usage: java bench/Benchmark.java [ROUNDS [FILE]]");
      System.exit(2);
    }
    Path scratch = Files.createTempDirectory("vcgen-bench");
    boolean failed = false;
    try {
      Benchmark benchmark = new Benchmark(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5, scratch);
      benchmark.againstZ3(arguments.length > 1 ? arguments[1] : "corpus/bst.rcu");
      benchmark.growth();
      benchmark.corpus();
    } catch (IOException e) {
      System.err.println("benchmark: " + e.getMessage());
      failed = true;
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
    System.exit(failed ? 1 : 0);
  }

  private void againstZ3(String file) throws IOException, InterruptedException {
    List<String> trivial = verify("trivial", "void main() { skip; }\n");
    List<String> z3 = List.of("z3", "-smt2", scripts(file).toString());
    double[] time = medians(List.of(vcgen(file), trivial, vcgen("--check", file), z3));
    // z3 ran last, so the output is its own.
    List<String> answers = Files.readAllLines(scratch.resolve("output"));
    if (!answers.contains("unsat") || answers.stream().anyMatch(line -> line.matches("sat|unknown|timeout|\\(error.*"))) {
      throw new IOException("z3 did not prove every script, so its time means nothing");
    }
    System.out.printf("%d cores; median of %d rounds%n%n", Runtime.getRuntime().availableProcessors(), rounds);
    row("vcgen " + file, time[0], "s");
    row("z3 on its scripts", time[3], "s");
    row("vcgen on a trivial file (the floor)", time[1], "s");
    row("vcgen --check " + file, time[2], "s");
    row("vcgen / z3", time[0] / time[3], "x");
    row("vcgen / floor", time[0] / time[1], "x");
    row("peak resident memory", peakMegabytes(vcgen(file)), "MB");
  }

  private void growth() throws IOException, InterruptedException {
    double[] time = medians(List.of(verify("few", functions(20)), verify("many", functions(200)), verify("short", statements(10)), verify("long", statements(100)), verify("path", livePath(24))));
    System.out.println();
    row("20 functions", time[0], "s");
    row("200 functions", time[1], "s");
    row("200 functions / 20", time[1] / time[0], "x");
    row("one function of 100 statements", time[2], "s");
    row("one function of 1,000 statements", time[3], "s");
    row("1,000 statements / 100", time[3] / time[2], "x");
    row("an unlink under 24 live references", time[4], "s");
  }

  private void corpus() throws IOException, InterruptedException {
    System.out.println();
    row("vcgen --regress corpus (one round)", seconds(vcgen("--regress", "corpus")), "s");
  }

  /** Removals that first step over zero to four nodes, so that not all are the same proof. */
  private static String functions(int count) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append("""
          void remove#(int key) {
            WriteBegin;
            Node prev# = head;
            SKIPS
            while (prev#.next != null && prev#.next.key != key) prev# = prev#.next;
            Node cur# = prev#.next;
            if (cur# != null) { prev#.next = cur#.next; Sync; Free(cur#); }
            WriteEnd;
          }
          """.replace("SKIPS", "if (prev#.next != null) prev# = prev#.next; ".repeat(i % 5)).replace("#", "" + i));
    }
    return text.toString();
  }

  /** One section that walks on, inserts and removes, in blocks of ten statements. */
  private static String statements(int blocks) {
    String block = """
          if (prev.next != null) prev = prev.next;
          Node node# = new;
          node#.next = prev.next;
          prev.next = node#;
          Node old# = node#.next;
          if (old# != null) { node#.next = old#.next; Sync; Free(old#); }
        """;
    StringBuilder text = new StringBuilder("void churn() {\n  WriteBegin;\n  Node prev = head;\n");
    for (int i = 0; i < blocks; i++) {
      text.append(block.replace("#", "" + i));
    }
    return text + "  WriteEnd;\n}\n";
  }

  /** Each node of the path is read after the unlink, which keeps its reference live. */
  private static String livePath(int length) {
    StringBuilder text = new StringBuilder("void cut() {\n  RCUWrite head.next as n0 in {\n    if (n0 == null) return;\n");
    StringBuilder uses = new StringBuilder();
    for (int i = 1; i <= length; i++) {
      text.append("    Node n" + i + " = n" + (i - 1) + ".next;\n    if (n" + i + " == null) return;\n");
      uses.append("    n" + (i - 1) + ".key = 0;\n");
    }
    text.append("    n" + (length - 1) + ".next = n" + length + ".next;\n");
    return text.append(uses) + "    Sync;\n    Free(n" + length + ");\n  }\n}\n";
  }

  /** Every script that vcgen emits for the file, in one, with nothing shared between them. */
  private Path scripts(String file) throws IOException, InterruptedException {
    Path folder = scratch.resolve("smt");
    seconds(vcgen("--emit-smt", folder.toString(), file));
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path script : files.filter(Files::isRegularFile).sorted().toList()) {
        all.append(Files.readString(script).replace("(exit)", "")).append("(reset)\n");
      }
    }
    return Files.writeString(scratch.resolve("all.smt2"), all);
  }

  private List<String> verify(String name, String functions) throws IOException {
    return vcgen(Files.writeString(scratch.resolve(name + ".rcu"), LIST + functions).toString());
  }

  private static List<String> vcgen(String... arguments) {
    return Stream.concat(Stream.of("./vcgen"), Stream.of(arguments)).toList();
  }

  /** The commands take turns, so that a change in the machine's load falls on all alike. */
  private double[] medians(List<List<String>> commands) throws IOException, InterruptedException {
    List<List<Double>> times = new ArrayList<>();
    commands.forEach(command -> times.add(new ArrayList<>()));
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < commands.size(); i++) {
        times.get(i).add(seconds(commands.get(i)));
      }
    }
    return times.stream().mapToDouble(all -> all.stream().sorted().toList().get(rounds / 2)).toArray();
  }

  private double seconds(List<String> command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    finish(command, start(command));
    return (System.nanoTime() - start) / 1e9;
  }

  /** The launcher replaces itself with the JVM, so the process's high-water mark is the JVM's. */
  private double peakMegabytes(List<String> command) throws IOException, InterruptedException {
    Process process = start(command);
    double peak = Double.NaN;
    while (!process.waitFor(2, TimeUnit.MILLISECONDS)) {
      try {
        for (String line : Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"))) {
          if (line.startsWith("VmHWM:")) {
            peak = Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6;
          }
        }
      } catch (IOException e) {
        // The process has just ended, or this system has no /proc.
      }
    }
    finish(command, process);
    return peak;
  }

  private Process start(List<String> command) throws IOException {
    return new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(scratch.resolve("output").toFile()).start();
  }

  /** A run that fails has no time worth reporting. */
  private void finish(List<String> command, Process process) throws IOException, InterruptedException {
    if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new IOException(String.join(" ", command) + " ran for over " + MOST_MINUTES + " minutes");
    }
    if (process.exitValue() != 0) {
      throw new IOException(String.join(" ", command) + " exited with " + process.exitValue() + ":\n" + Files.readString(scratch.resolve("output")));
    }
  }

  private static void row(String what, double value, String unit) {
    System.out.printf(Locale.ROOT, "%-40s %8.2f %s%n", what, value, unit);
  }
}
