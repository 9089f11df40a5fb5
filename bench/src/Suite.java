import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the benchmark's options, and runs its parts. */
public final class Suite {
  private static final List<String> USUAL =
      List.of("tree", "growth", "failure", "editor", "corpus");
  private static final String USAGE =
      """
      usage: java bench/Benchmark.java [ROUNDS [FILE]] [--kernel DIR] [--only PART,...]
      The parts are tree, growth, failure, editor, corpus, kernel and soak.""";

  private final Stopwatch watch;

  private Suite(Stopwatch watch) {
    this.watch = watch;
  }

  /** The exit code: 1 if a part failed, and 2 for bad usage. */
  public static int run(String[] arguments, Path scratch) throws InterruptedException {
    List<String> words = new ArrayList<>(List.of(arguments));
    Optional<Path> kernel = take(words, "--kernel").map(folder -> Path.of(folder).toAbsolutePath());
    List<String> usual =
        Stream.concat(USUAL.stream(), kernel.map(given -> "kernel").stream()).toList();
    List<String> parts = take(words, "--only").map(list -> List.of(list.split(","))).orElse(usual);
    if (words.size() > 2
        || (!words.isEmpty() && !words.get(0).matches("[1-9][0-9]?"))
        || !parts.stream().allMatch(part -> usual.contains(part) || part.equals("soak"))) {
      System.err.println(USAGE + "\nThe part kernel needs --kernel.");
      return 2;
    }
    int rounds = words.isEmpty() ? 3 : Integer.parseInt(words.get(0));
    Stopwatch watch = new Stopwatch(rounds, scratch);
    Suite suite = new Suite(watch);
    System.out.printf(
        "%d cores; median of %d rounds%n", Runtime.getRuntime().availableProcessors(), rounds);
    int status = 0;
    for (String part : parts) {
      System.out.println();
      try {
        // Builds vcgen and fills its cache, if need be, outside any measurement.
        watch.seconds(Job.vcgen("--version"));
        switch (part) {
          case "tree" -> suite.tree(words.stream().skip(1).findFirst());
          case "growth" -> suite.growth();
          case "failure" -> suite.failure();
          case "editor" -> Typist.measure(25);
          case "soak" -> Typist.measure(1);
          case "corpus" ->
              Stopwatch.row(
                  "vcgen --regress corpus (one round)",
                  watch.seconds(Job.vcgen("--regress", "corpus")),
                  "s");
          default -> new KernelRace(watch, kernel.orElseThrow()).measure();
        }
      } catch (IOException e) {
        System.err.println("benchmark: " + part + ": " + e.getMessage());
        status = 1;
      }
    }
    return status;
  }

  private static Optional<String> take(List<String> words, String option) {
    int at = words.indexOf(option);
    if (at < 0 || at + 1 == words.size()) {
      return Optional.empty();
    }
    words.remove(at);
    return Optional.of(words.remove(at));
  }

  private void tree(Optional<String> given) throws IOException, InterruptedException {
    String file = given.orElse("corpus/bst.rcu");
    Job trivial = verify("trivial.rcu", Inputs.LIST + "void main() { skip; }\n");
    List<Job> jobs =
        new ArrayList<>(List.of(Job.vcgen(file), z3(file), trivial, Job.vcgen("--check", file)));
    if (given.isEmpty()) {
      String delete = write("delete.rcu", Inputs.deleteAlone(Files.readString(Path.of(file))));
      jobs.addAll(List.of(Job.vcgen(delete), z3(delete)));
    }
    double[] time = watch.medians(jobs);
    Stopwatch.row("vcgen " + file, time[0], "s");
    Stopwatch.row("z3 on its scripts", time[1], "s");
    Stopwatch.row("  vcgen / z3", time[0] / time[1], "x");
    if (given.isEmpty()) {
      Stopwatch.row("vcgen on its `delete` alone", time[4], "s");
      Stopwatch.row("z3 on those scripts", time[5], "s");
      Stopwatch.row("  vcgen / z3", time[4] / time[5], "x");
    }
    Stopwatch.row("vcgen on a trivial file", time[2], "s");
    Stopwatch.row("vcgen --check " + file, time[3], "s");
    Stopwatch.row("peak resident memory on " + file, watch.peakMegabytes(Job.vcgen(file)), "MB");
  }

  private void growth() throws IOException, InterruptedException {
    grow(
        "20 functions",
        verify("few.rcu", Inputs.functions(20)),
        "200 functions",
        verify("many.rcu", Inputs.functions(200)));
    grow(
        "one function of 100 statements",
        verify("short.rcu", Inputs.statements(10)),
        "one function of 1,000 statements",
        verify("long.rcu", Inputs.statements(100)));
    grow(
        "a C file of 10 functions",
        verify("few.c", Inputs.cFunctions(10)),
        "a C file of 100 functions",
        verify("many.c", Inputs.cFunctions(100)));
  }

  private void grow(String small, Job smaller, String large, Job larger)
      throws IOException, InterruptedException {
    double[] time = watch.medians(List.of(smaller, larger));
    Stopwatch.row(small, time[0], "s");
    Stopwatch.row(large, time[1], "s");
    Stopwatch.row("  larger / smaller", time[1] / time[0], "x");
  }

  private void failure() throws IOException, InterruptedException {
    String safe = Inputs.livePath(24);
    // The free comes before the uses, so that the whole path is in its counterexample.
    String hasty =
        safe.replace("Sync;\n    Free(n24);", "").replace("n24.next;", "n24.next; Free(n24);");
    Job early = Job.vcgen(write("early.rcu", hasty)).printing(1, "core:");
    Job leak =
        Job.vcgen(write("leak.rcu", safe.replace("n23.next = n24.next", "n23.next = null")))
            .printing(1, "core:");
    double[] time = watch.medians(List.of(verify("path.rcu", safe), early, leak));
    Stopwatch.row("proving an unlink under 24 live references", time[0], "s");
    Stopwatch.row("explaining an early free there", time[1], "s");
    Stopwatch.row("explaining a leak there", time[2], "s");
  }

  /** Every script that vcgen emits for the file, in one, with nothing shared between them. */
  private Job z3(String file) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(watch.scratch(), "smt");
    watch.seconds(Job.vcgen("--obligations", "--emit-smt", folder.toString(), file));
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path script : files.filter(Files::isRegularFile).sorted().toList()) {
        all.append(Files.readString(script).replace("(exit)", "")).append("(reset)\n");
      }
    }
    // Unless z3 proves every script, its time means nothing.
    return new Job(
        List.of("z3", "-smt2", write(folder.getFileName() + ".smt2", all.toString())),
        (exit, output) ->
            exit == 0
                && output.contains("unsat")
                && output
                    .lines()
                    .noneMatch(line -> line.matches("sat|unknown|timeout|\\(error.*")));
  }

  private Job verify(String name, String program) throws IOException {
    return Job.vcgen(write(name, program)).printing(0, ": verified");
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(watch.scratch().resolve(name), text).toString();
  }
}
