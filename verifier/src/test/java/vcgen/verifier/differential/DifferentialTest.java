package vcgen.verifier.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;
import vcgen.verifier.differential.Mutants.Mutant;

/** Tests the prover against the explorer. docs/explorer.md has the command for a long run. */
class DifferentialTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 40);
  private static final int C_MUTANTS = Integer.getInteger("cMutants", 12);
  private static final int PROGRAMS = Integer.getInteger("programs", Family.ALL.size());
  private static final int SEED = Integer.getInteger("seed", 1);
  private static final Path CORPUS = Path.of(System.getProperty("corpus", "corpus"));
  private static final Path REPORTS =
      Path.of(System.getProperty("reports", "verifier/target/differential"));

  private static final Judge JUDGE = new Judge();

  private record Sample(String name, Source source) {}

  @AfterAll
  static void close() {
    JUDGE.close();
  }

  @Test
  void mutants() throws IOException {
    List<Source> originals = Corpus.all(CORPUS, ".rcu");
    Set<List<Object>> seen = new HashSet<>();
    originals.forEach(source -> graph(source).ifPresent(seen::add));
    List<Mutant> once = shuffled(originals.stream().flatMap(source -> Mutants.of(source).stream()));
    Random random = new Random(SEED);
    // A long run uses up the single edits, and goes on with pairs.
    Stream<Mutant> twice =
        Stream.generate(() -> once.get(random.nextInt(once.size())))
            .filter(mutant -> graph(mutant.source()).isPresent())
            .flatMap(mutant -> Mutants.again(mutant, random).stream());
    Stream<Mutant> distinct =
        Stream.concat(once.stream(), twice)
            .filter(mutant -> graph(mutant.source()).filter(seen::add).isPresent());

    assertThat(judge("mutants", samples(distinct, MUTANTS)))
        .containsKeys(Agreement.VERIFIED, Agreement.FAULTY);
  }

  /** Only C has contracts, so only these reach the rules for them. */
  @Test
  void mutantsOfC() throws IOException {
    List<Mutant> all =
        shuffled(
            Corpus.all(CORPUS, ".c").stream()
                .filter(Corpus::isSafe)
                .flatMap(source -> Mutants.ofC(source).stream()));

    assertThat(judge("c", samples(all.stream(), C_MUTANTS))).containsKey(Agreement.FAULTY);
  }

  @Test
  void randomPrograms() throws IOException {
    Random random = new Random(SEED);
    Stream<Sample> samples =
        IntStream.range(0, PROGRAMS)
            .mapToObj(i -> Family.ALL.get(i % Family.ALL.size()))
            .map(
                family ->
                    new Sample(
                        family.name(), new RandomPrograms(family, random).next(JUDGE::admits)));

    assertThat(judge("random", samples).keySet())
        .isNotEmpty()
        .isSubsetOf(Agreement.VERIFIED, Agreement.VERIFIED_CUT_SHORT);
  }

  private static List<Mutant> shuffled(Stream<Mutant> mutants) {
    List<Mutant> all = new ArrayList<>(mutants.toList());
    Collections.shuffle(all, new Random(SEED));
    return all;
  }

  private static Stream<Sample> samples(Stream<Mutant> mutants, int most) {
    // Those of one program share most of their queries, so they are judged in a row.
    return mutants
        .limit(most)
        .map(mutant -> new Sample(mutant.edit(), mutant.source()))
        .collect(
            Collectors.groupingBy(
                sample -> sample.source().path(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(List::stream);
  }

  /** Judges each sample, writes the rulings down, and fails on a bug. */
  private static Map<Agreement, Integer> judge(String what, Stream<Sample> samples)
      throws IOException {
    try (Docket docket = new Docket(REPORTS.resolve(what))) {
      samples.forEach(s -> docket.add(s.name(), s.source(), JUDGE.rule(s.source())));
      assertThat(docket.counts().keySet()).as("%s", docket).noneMatch(Agreement::isBug);
      return docket.counts();
    }
  }

  /** What a program does; none if it is invalid. */
  private static Optional<List<Object>> graph(Source source) {
    try {
      Program program = Frontend.parse(source);
      return Optional.of(List.of(program.structs(), Lookout.graph(program.entryPoints())));
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
