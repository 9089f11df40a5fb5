package vcgen.cli.sanitizer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.cli.Run;
import vcgen.cli.sanitizer.CMutant.Slip;
import vcgen.cli.sanitizer.Harness.Ending;

/** The translation of C is trusted, so its verdicts are compared with real runs. */
@ExtendWith(NeedsLiburcu.class)
class SanitizerTest {
  @TempDir static Path folder;

  private static final Map<String, String> SAFE = new TreeMap<>();
  private static final Map<String, String> FAULTY = new TreeMap<>();
  private static final List<CMutant> MUTANTS = new ArrayList<>();
  private static Harness harness;

  @BeforeAll
  static void readTheLiburcuPrograms() throws IOException {
    harness = new Harness(folder);
    try (Stream<Path> files = Files.walk(Run.CORPUS.resolve("c"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".c")).sorted().toList()) {
        String name = file.getFileName().toString().replace(".c", "");
        String text = Files.readString(file);
        if (text.contains("#include <urcu") && text.contains("// expect: verified")) {
          SAFE.put(name, text);
          MUTANTS.addAll(CMutant.of(name, text));
        } else if (text.contains("#include <urcu")) {
          FAULTY.put(name, text);
        }
      }
    }
  }

  @Test
  void theSafeProgramsRunClean() {
    assertThat(run(SAFE))
        .hasSizeGreaterThan(14)
        .allSatisfy(
            (name, ending) ->
                assertThat(ending.kind()).as(name + "\n" + ending.log()).isEqualTo(Harness.CLEAN));
  }

  @ParameterizedTest
  @CsvSource({
    "main_frees_under_reader, heap-use-after-free",
    "waits_before_unlinking, heap-use-after-free",
    "urcu_revives_dying, double-free|heap-use-after-free|SEGV",
    "duplicate_leaks, leak",
    "tree_loses_subtree, leak",
    "urcu_never_put, leak",
    "loaded_twice, SEGV",
    "next_never_set, SEGV"
  })
  void theHarnessCatchesAFaultyProgram(String name, String kind) {
    // One run may miss a race.
    Stream<Ending> tries = Stream.generate(() -> harness.run(FAULTY.get(name))).limit(20);
    assertThat(tries.map(Ending::kind).filter(found -> found.matches(kind)).findFirst())
        .isPresent();
  }

  @Test
  void theHarnessCatchesMostEarlyFreesAndLeaks() {
    Map<String, Ending> early = run(texts(Set.of(Slip.NO_WAIT, Slip.CALLBACK_AT_ONCE)));
    Map<String, Ending> leaky = run(texts(Set.of(Slip.NO_RECLAIM)));
    long earlyCaught = early.values().stream().filter(Ending::faulted).count();
    long leaksCaught = leaky.values().stream().filter(e -> e.kind().equals("leak")).count();
    System.out.printf(
        "The harness caught %d of %d mutants with no wait, and %d of %d with no free or put.%n",
        earlyCaught, early.size(), leaksCaught, leaky.size());
    assertThat(earlyCaught).isGreaterThan(early.size() / 2);
    assertThat(leaksCaught).isGreaterThan(leaky.size() / 2);
  }

  /** A proof needs a typing, so running all that is well typed covers all that is proved. */
  @Test
  void noMutantThatIsProvedFaults() throws IOException {
    Map<String, String> texts = texts(Set.of(Slip.values()));
    Path home = Files.createDirectory(folder.resolve("mutants"));
    for (Map.Entry<String, String> mutant : texts.entrySet()) {
      Files.writeString(home.resolve(mutant.getKey()), mutant.getValue());
    }
    int all = texts.size();
    texts.keySet().retainAll(accepted(home, texts.keySet(), "--check", "well-typed"));
    Map<String, Ending> endings = run(texts);
    long ran = endings.values().stream().filter(e -> !e.kind().equals(Harness.NOT_C)).count();
    System.out.printf("vcgen accepts %d of %d mutants, and %d ran.%n", texts.size(), all, ran);
    assertThat(ran).isGreaterThan(50);

    endings.values().removeIf(ending -> !ending.faulted());
    // A QSBR thread that blocks on a mutex holds up the grace period that the mutex's holder may be
    // waiting for. vcgen does not claim that a program makes progress.
    endings
        .entrySet()
        .removeIf(
            run ->
                run.getValue().kind().equals(Harness.STUCK)
                    && texts.get(run.getKey()).contains("urcu_qsbr"));
    endings.keySet().retainAll(accepted(home, endings.keySet(), "--discharge", "verified"));
    assertThat(endings).as("proved, and yet they fault").isEmpty();
  }

  /** With --strict, since the harness keeps no contract that vcgen might infer. */
  private static Set<String> accepted(Path home, Collection<String> names, String mode, String ok) {
    Set<String> accepted = new TreeSet<>();
    if (names.isEmpty()) {
      return accepted;
    }
    List<String> arguments = new ArrayList<>(List.of(mode, "--strict", "--format", "json"));
    names.forEach(name -> arguments.add(home.resolve(name).toString()));
    Run run = Run.of(arguments.toArray(String[]::new));
    assertThat(run.exit()).as("no mutant crashes vcgen: " + run.err()).isLessThan(4);
    for (JsonNode file : run.json().get("files")) {
      if (file.get("verdict").asText().equals(ok)) {
        accepted.add(Path.of(file.get("path").asText()).getFileName().toString());
      }
    }
    return accepted;
  }

  private static Map<String, String> texts(Set<Slip> slips) {
    Map<String, String> texts = new TreeMap<>();
    MUTANTS.stream()
        .filter(mutant -> slips.contains(mutant.slip()))
        .forEach(mutant -> texts.put(mutant.fileName(), mutant.text()));
    return texts;
  }

  /** More at once than there are cores, since a run mostly sleeps. */
  private static Map<String, Ending> run(Map<String, String> programs) {
    ExecutorService pool =
        Executors.newFixedThreadPool(2 * Runtime.getRuntime().availableProcessors());
    try {
      Map<String, CompletableFuture<Ending>> started = new TreeMap<>();
      programs.forEach(
          (name, text) ->
              started.put(name, CompletableFuture.supplyAsync(() -> harness.run(text), pool)));
      Map<String, Ending> endings = new TreeMap<>();
      started.forEach((name, ending) -> endings.put(name, ending.join()));
      return endings;
    } finally {
      pool.shutdownNow();
    }
  }
}
