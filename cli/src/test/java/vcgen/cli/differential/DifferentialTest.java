package vcgen.cli.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import vcgen.cli.differential.Judge.Agreement;
import vcgen.cli.differential.Judge.Ruling;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;

/** Tests the prover against the explorer. docs/explorer.md has the command for a long run. */
class DifferentialTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 60);
  private static final int PROGRAMS = Integer.getInteger("programs", 5);
  private static final int SEED = Integer.getInteger("seed", 1);

  private record Sample(String name, Program program) {}

  @Test
  void mutantsOfTheSafePrograms() throws IOException {
    List<Mutants.Mutant> mutants = new ArrayList<>();
    Corpus.safe().forEach(source -> mutants.addAll(Mutants.of(source)));
    Collections.shuffle(mutants, new Random(SEED));
    Set<List<String>> seen = new HashSet<>();
    Stream<Sample> samples =
        mutants.stream()
            .flatMap(
                mutant ->
                    changedPart(mutant).map(program -> new Sample(mutant.edit(), program)).stream())
            .filter(
                sample ->
                    seen.add(
                        sample.program().entryPoints().stream()
                            .map(DifferentialTest::graph)
                            .toList()));

    assertThat(judge("mutants", samples.limit(MUTANTS).toList()))
        .containsKeys(Agreement.VERIFIED, Agreement.FAULTY);
  }

  @Test
  void randomPrograms() throws IOException {
    RandomPrograms programs = new RandomPrograms(new Random(SEED));
    List<Sample> samples =
        IntStream.range(0, PROGRAMS)
            .mapToObj(i -> new Sample("program " + i, programs.next()))
            .toList();

    assertThat(judge("random", samples)).containsKey(Agreement.VERIFIED);
  }

  @Test
  void aProofOfAFaultyProgramWouldBeCaught() {
    Program faulty =
        Frontend.parse(
            new Source("faulty.rcu", "struct N { N next; } N root; void f() { ReadBegin; }"));

    assertThat(Judge.compare(faulty, new Ruling(Agreement.VERIFIED, "")).agreement())
        .isEqualTo(Agreement.SOUNDNESS_BUG);
  }

  /** Judges each sample, writes the rulings to a report, and fails on a bug. */
  private static Map<Agreement, Integer> judge(String what, List<Sample> samples)
      throws IOException {
    Path file = Path.of("cli", "target", "differential-" + what + ".txt");
    List<Ruling> rulings;
    try (Judge judge = new Judge();
        PrintWriter report = new PrintWriter(Files.newBufferedWriter(file), true)) {
      rulings =
          samples.parallelStream()
              .map(sample -> record(sample, judge.rule(sample.program()), report))
              .toList();
    }
    Map<Agreement, Integer> counts = new TreeMap<>();
    rulings.forEach(ruling -> counts.merge(ruling.agreement(), 1, Integer::sum));
    System.out.println(what + ": " + counts + "; see " + file);
    assertThat(counts)
        .as("see %s", file)
        .doesNotContainKeys(Agreement.SOUNDNESS_BUG, Agreement.CHECKER_BUG, Agreement.UNDECIDED);
    return counts;
  }

  private static Ruling record(Sample sample, Ruling ruling, PrintWriter report) {
    String entry = ruling.agreement() + " " + sample.name();
    report.println(
        switch (ruling.agreement()) {
          case VERIFIED, FAULTY -> entry;
          case REJECTED_WITHOUT_RUN -> entry + "\n    " + ruling.detail();
          default -> entry + "\n    " + ruling.detail() + "\n" + sample.program().source().text();
        });
    return ruling;
  }

  /** The entry points whose actions the edit changes, if it changes any and the result parses. */
  private static Optional<Program> changedPart(Mutants.Mutant mutant) {
    try {
      Program all = Frontend.parse(new Source(mutant.original().path(), mutant.text()));
      Set<String> before =
          Frontend.parse(mutant.original()).entryPoints().stream()
              .map(DifferentialTest::graph)
              .collect(Collectors.toSet());
      List<Body> changed =
          all.entryPoints().stream().filter(body -> !before.contains(graph(body))).toList();
      return changed.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new Program(
                  all.source(),
                  all.structs(),
                  all.rootName(),
                  all.rootStruct(),
                  changed,
                  List.of()));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** What a body does, leaving out its places and its untracked data. */
  private static String graph(Body body) {
    return body.withBranches().stream()
        .flatMap(branch -> branch.edges().stream())
        .map(
            edge ->
                edge.from()
                    + ">"
                    + edge.to()
                    + (edge.action() instanceof Action.Skip ? "" : Actions.show(edge.action())))
        .collect(Collectors.joining(";"));
  }
}
