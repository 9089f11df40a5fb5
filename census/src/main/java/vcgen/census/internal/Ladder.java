package vcgen.census.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Holds chosen kernel files to their verdicts, and each fault seeded in them to its error.
 *
 * @param folder holds {@code ladder.json} and the contracts files
 */
record Ladder(Judging vcgen, Path tree, Path folder, PrintStream out) {
  private record Trial(Rung rung, int seed) {}

  static List<Rung> read(Path folder) throws IOException {
    return List.of(
        new ObjectMapper().readValue(folder.resolve("ladder.json").toFile(), Rung[].class));
  }

  /** True if every expectation is met. */
  boolean run(List<Rung> rungs) throws IOException {
    Map<List<String>, Map<String, Rung>> byOptions = new LinkedHashMap<>();
    for (Rung rung : rungs) {
      byOptions.computeIfAbsent(options(rung), same -> new TreeMap<>()).put(rung.path(), rung);
    }
    Map<Trial, FileVerdict> outcomes = new LinkedHashMap<>();
    for (Map.Entry<List<String>, Map<String, Rung>> group : byOptions.entrySet()) {
      judge(List.copyOf(group.getValue().values()), group.getKey(), outcomes);
    }
    int failed = 0;
    for (Rung rung : rungs) {
      String name = String.format(Locale.ROOT, "%2d %s", rung.rung(), rung.path());
      for (int seed = -1; seed < rung.seeds().size(); seed++) {
        FileVerdict got = Objects.requireNonNull(outcomes.get(new Trial(rung, seed)));
        if (seed < 0) {
          String with = rung.contracts() == null ? "" : " with " + rung.contracts();
          failed += report(rung.metBy(got, text(rung)), name + with, rung.expected(), got);
        } else {
          Rung.Seed fault = rung.seeds().get(seed);
          failed += report(fault.caughtBy(got), "     " + fault.what(), fault.error(), got);
        }
      }
    }
    out.printf(Locale.ROOT, "%n%d passed, %d failed%n", outcomes.size() - failed, failed);
    return failed == 0;
  }

  /** One run for the files as they stand, which is seed -1; then one for each round of faults. */
  private void judge(List<Rung> rungs, List<String> options, Map<Trial, FileVerdict> outcomes)
      throws IOException {
    Judging.Results plain = vcgen.run(tree, rungs.stream().map(Rung::path).toList(), options);
    for (Rung rung : rungs) {
      outcomes.put(new Trial(rung, -1), plain.of(rung.path()));
    }
    int rounds = rungs.stream().mapToInt(rung -> rung.seeds().size()).max().orElse(0);
    for (int seed = 0; seed < rounds; seed++) {
      Map<String, CText> changed = new TreeMap<>();
      for (Rung rung : rungs) {
        if (seed < rung.seeds().size()) {
          changed.put(rung.path(), rung.seeds().get(seed).plant(text(rung)));
        }
      }
      Judging.Results seeded = ShadowTree.judge(vcgen, tree, changed, options);
      for (Rung rung : rungs) {
        if (seed < rung.seeds().size()) {
          outcomes.put(new Trial(rung, seed), seeded.of(rung.path()));
        }
      }
    }
  }

  private int report(boolean met, String name, String expected, FileVerdict got) {
    out.println(
        met
            ? "ok    " + name + ": " + expected
            : "FAIL  " + name + ": expected " + expected + ", but it is " + got.summary());
    return met ? 0 : 1;
  }

  private List<String> options(Rung rung) {
    String contracts = rung.contracts();
    return contracts == null
        ? List.of()
        : List.of("--contracts", folder.resolve(contracts).toString());
  }

  private CText text(Rung rung) throws IOException {
    return CText.read(tree.resolve(rung.path()));
  }
}
