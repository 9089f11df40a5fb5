import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Times whole processes. Their memory is known only on Linux. */
record Stopwatch(int rounds, Path scratch) {
  static final int MOST_MINUTES = 15;

  static void row(String what, double value, String unit) {
    System.out.printf(Locale.ROOT, "%-48s %8.2f %s%n", what, value, unit);
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  /** The jobs take turns, so that a change in the machine's load falls on all alike. */
  double[] medians(List<Job> jobs) throws IOException, InterruptedException {
    List<List<Double>> times = new ArrayList<>();
    jobs.forEach(job -> times.add(new ArrayList<>()));
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < jobs.size(); i++) {
        times.get(i).add(seconds(jobs.get(i)));
      }
    }
    return times.stream().mapToDouble(Stopwatch::median).toArray();
  }

  double seconds(Job job) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = start(job);
    await(job, process);
    double seconds = (System.nanoTime() - start) / 1e9;
    check(job, process);
    return seconds;
  }

  /** What the last job printed. */
  String output() throws IOException {
    return Files.readString(scratch.resolve("output"));
  }

  double peakMegabytes(Job job) throws IOException, InterruptedException {
    Process process = start(job);
    double peak = Double.NaN;
    while (!process.waitFor(2, TimeUnit.MILLISECONDS)) {
      double now = megabytes(process, "VmHWM");
      peak = Double.isNaN(now) ? peak : now;
    }
    check(job, process);
    return peak;
  }

  /** The launcher replaces itself with the JVM, so the process's memory is the JVM's. */
  static double megabytes(Process process, String field) {
    try {
      for (String line : Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"))) {
        if (line.startsWith(field + ":")) {
          return Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6;
        }
      }
    } catch (IOException e) {
      // The process has just ended, or this system has no /proc.
    }
    return Double.NaN;
  }

  private Process start(Job job) throws IOException {
    return new ProcessBuilder(job.command())
        .redirectErrorStream(true)
        .redirectOutput(scratch.resolve("output").toFile())
        .start();
  }

  private static void await(Job job, Process process) throws IOException, InterruptedException {
    if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new IOException(
          String.join(" ", job.command()) + " ran for over " + MOST_MINUTES + " minutes");
    }
  }

  private void check(Job job, Process process) throws IOException {
    String output = output();
    if (!job.didItsWork().test(process.exitValue(), output)) {
      throw new IOException(
          String.join(" ", job.command())
              + " did not do its work; it exited with "
              + process.exitValue()
              + " after:\n"
              + output.substring(Math.max(0, output.length() - 2000)));
    }
  }
}
