package vcgen.census.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the command once for all the files, and watches its time and memory. */
record VcgenProcess(List<String> command) implements Judging {
  private static final Duration LONGEST = Duration.ofHours(1);

  private record Cost(Duration work, long kilobytes) {}

  @Override
  public Results run(Path tree, Collection<String> paths, List<String> options) throws IOException {
    SortedMap<String, FileVerdict> outcomes = new TreeMap<>();
    if (paths.isEmpty()) {
      return new Results(outcomes, Duration.ZERO, Duration.ZERO, 0);
    }
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of("--brief", "--format", "json", "--kernel", tree.toString()));
    words.addAll(options);
    paths.forEach(path -> words.add(tree.resolve(path).toString()));
    Path report = Files.createTempFile("vcgen-report", ".json");
    try {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(words)
              .redirectOutput(report.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      Cost cost = watch(process, start);
      Duration time = Duration.ofNanos(System.nanoTime() - start);
      for (JsonNode file : new ObjectMapper().readTree(report.toFile()).path("files")) {
        Path path = tree.relativize(Path.of(file.path("path").asText()));
        outcomes.put(path.toString(), FileVerdict.of(file));
      }
      if (!outcomes.keySet().containsAll(paths)) {
        throw new IOException("vcgen exited with " + process.exitValue() + " and no whole report");
      }
      return new Results(outcomes, time, cost.work(), cost.kilobytes() / 1024);
    } finally {
      Files.delete(report);
    }
  }

  /** Waits for the process, and returns what it had cost when it was last seen. */
  private static Cost watch(Process process, long start) throws IOException {
    long peak = 0;
    Duration work = Duration.ZERO;
    try {
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
        if (System.nanoTime() - start > LONGEST.toNanos()) {
          throw new IOException("vcgen did not finish in " + LONGEST.toMinutes() + " minutes");
        }
        peak = Math.max(peak, highWater(process.pid()));
        work = process.info().totalCpuDuration().orElse(work);
      }
      return new Cost(work, peak);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      process.destroy();
    }
  }

  private static long highWater(long pid) {
    try (Stream<String> lines = Files.readString(Path.of("/proc/" + pid + "/status")).lines()) {
      return lines
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException e) {
      // The process has just ended, or this is not Linux.
      return 0;
    }
  }
}
