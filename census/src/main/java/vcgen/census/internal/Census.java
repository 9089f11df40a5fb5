package vcgen.census.internal;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Runs a tree's RCU files with no contracts file, and prints the table. */
record Census(Judging vcgen, Path tree, PrintStream out) {
  private static final int SMALL = 700;
  private static final List<String> VERDICTS =
      List.of(
          "verified",
          "conditional",
          "rejected",
          "unsupported",
          "undecided",
          "no-structure",
          "invalid",
          "crashed");

  /**
   * False if vcgen crashed on a file or on a mutant.
   *
   * @param files the lines of each file, by its path
   */
  boolean run(SortedMap<String, Integer> files, boolean eachFile, boolean mutants)
      throws IOException {
    Judging.Results results = vcgen.run(tree, files.keySet(), List.of());
    SortedMap<String, FileVerdict> all = results.outcomes();
    if (eachFile) {
      all.forEach((path, outcome) -> out.println(path + ": " + outcome.summary()));
      out.println();
    }
    List<FileVerdict> every = List.copyOf(all.values());
    List<FileVerdict> small =
        all.entrySet().stream()
            .filter(file -> files.getOrDefault(file.getKey(), SMALL) < SMALL)
            .map(Map.Entry::getValue)
            .toList();
    row("files", "under " + SMALL + " lines", "all");
    row("total", small.size(), every.size());
    for (String verdict : VERDICTS) {
      count(verdict, small, every, outcome -> outcome.verdict().equals(verdict));
    }
    count("proved: verified or conditional", small, every, FileVerdict::proved);
    out.println();
    row("unsupported files with a reason", "under " + SMALL + " lines", "all");
    List<String> kinds = every.stream().flatMap(Census::kinds).toList();
    kinds.stream()
        .distinct()
        .sorted(
            Comparator.comparingLong((String kind) -> -kinds.stream().filter(kind::equals).count())
                .thenComparing(Comparator.naturalOrder()))
        .forEach(kind -> count(kind, small, every, file -> kinds(file).anyMatch(kind::equals)));
    out.printf(
        Locale.ROOT,
        "%n%d s on %d cores, %d s of processor time, %d MB at most%n",
        results.time().toSeconds(),
        Runtime.getRuntime().availableProcessors(),
        results.work().toSeconds(),
        results.megabytes());
    boolean mutantsRan = !mutants || mutants(all);
    return mutantsRan && every.stream().noneMatch(FileVerdict::crashed);
  }

  private static Stream<String> kinds(FileVerdict file) {
    return file.verdict().equals("unsupported")
        ? file.reasons().stream().map(FileVerdict.Remark::kind).distinct()
        : Stream.of();
  }

  private boolean mutants(SortedMap<String, FileVerdict> originals) throws IOException {
    List<String> exceptions = new ArrayList<>();
    boolean crashed = false;
    out.println();
    row("mutants of proved files", "made", "rejected", "new assumption", "neither");
    for (Weakening weakening : Weakening.values()) {
      SortedMap<String, CText> changed = new TreeMap<>();
      for (Map.Entry<String, FileVerdict> file : originals.entrySet()) {
        if (file.getValue().proved()) {
          CText original = CText.read(tree.resolve(file.getKey()));
          CText mutant = weakening.apply(original);
          if (!mutant.text().equals(original.text())) {
            changed.put(file.getKey(), mutant);
          }
        }
      }
      Judging.Results results = ShadowTree.judge(vcgen, tree, changed, List.of());
      int rejected = 0;
      int assumed = 0;
      for (Map.Entry<String, FileVerdict> file : originals.entrySet()) {
        if (!changed.containsKey(file.getKey())) {
          continue;
        }
        FileVerdict mutant = results.of(file.getKey());
        crashed |= mutant.crashed();
        if (mutant.rejected()) {
          rejected++;
        } else if (weakening.noticed(file.getValue(), mutant)) {
          assumed++;
        } else {
          exceptions.add(file.getKey() + ", " + weakening.label() + ": " + mutant.summary());
        }
      }
      row(
          weakening.label(),
          changed.size(),
          rejected,
          assumed,
          changed.size() - rejected - assumed);
    }
    if (!exceptions.isEmpty()) {
      out.println("\nEach of these needs an explanation:");
      exceptions.forEach(line -> out.println("  " + line));
    }
    return !crashed;
  }

  private void count(
      String label, List<FileVerdict> small, List<FileVerdict> all, Predicate<FileVerdict> is) {
    row(label, small.stream().filter(is).count(), all.stream().filter(is).count());
  }

  private void row(String label, Object... cells) {
    out.printf(Locale.ROOT, "%-34s", label);
    for (Object cell : cells) {
      out.printf(Locale.ROOT, " %15s", cell);
    }
    out.println();
  }
}
