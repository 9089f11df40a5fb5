package vcgen.verifier.internal.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.encoding.Limits;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.encoding.SmtLib;
import vcgen.encoding.Verdict;
import vcgen.invariants.query.Problem;
import vcgen.obligations.Triple;

/** cvc5 reads the exported scripts, and must give Z3's answer to every query that it is shown. */
class SecondSolverTest {
  @TempDir Path folder;

  @Test
  void agreesOnTheBag() throws Exception {
    assertThat(agreed(Subject.of("corpus/bag.rcu").triples())).containsOnly("unsat");
  }

  /** For each rule, the triple with the most facts. Set {@code cvc5.all} for every triple. */
  @Test
  void agreesOnTheTree() throws Exception {
    Map<String, Triple> chosen = new LinkedHashMap<>();
    for (Triple triple : Subject.of("corpus/bst.rcu").triples()) {
      chosen.merge(
          Boolean.getBoolean("cvc5.all") ? triple.problem().name() : triple.caption().rule(),
          triple,
          (one, other) ->
              other.problem().facts().size() > one.problem().facts().size() ? other : one);
    }
    assertThat(agreed(List.copyOf(chosen.values()))).containsOnly("unsat");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lists/no_grace_period",
        "trees/lost_subtree",
        "trees/two_parents",
        "config/swap_without_wait",
        "forest/wrong_lock",
        "forest/callback_forgets_part",
        "counted/get_on_dying_node"
      })
  void agreesOnRefutedObligations(String program) throws Exception {
    assertThat(agreed(Subject.of("corpus/" + program + ".rcu").illTyped()))
        .contains("sat", "unsat");
  }

  @Test
  void readsAnyNames() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("names.rcu"),
            """
            struct Bool { Bool par; Bool ite; }
            Bool<rcuRoot> distinct;
            void forall() { WriteBegin; Bool узел = distinct.par; distinct.ite = узел; WriteEnd; }
            """);
    assertThat(agreed(Subject.of(file.toString()).illTyped())).contains("sat");
  }

  private List<String> agreed(List<Triple> triples) throws Exception {
    Optional<Path> cvc5 =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .map(bin -> Path.of(bin, "cvc5"))
            .filter(Files::isExecutable)
            .findFirst();
    if (cvc5.isEmpty()) {
      System.err.println("cvc5 is not on the PATH, so its agreement with Z3 is not checked");
    }
    assumeTrue(cvc5.isPresent(), "cvc5 is not on the PATH");
    List<String> all = new ArrayList<>();
    try (Prover prover = new Prover(Limits.DEFAULT)) {
      for (Triple triple : triples) {
        List<String> expected =
            prover.prove(List.of(triple.problem()), settled -> {}).get(0).stream()
                .filter(Outcome::neededSolver)
                .map(
                    outcome ->
                        outcome.verdict() == Verdict.PROVED
                            ? "unsat"
                            : outcome.verdict() == Verdict.REFUTED ? "sat" : "undecided")
                .toList();
        assertThat(answers(cvc5.get(), triple.problem()))
            .as(triple.problem().name())
            .isEqualTo(expected);
        all.addAll(expected);
      }
    }
    return all;
  }

  private List<String> answers(Path cvc5, Problem problem) throws Exception {
    Path script = Files.writeString(folder.resolve("script.smt2"), SmtLib.script(problem));
    Process process =
        new ProcessBuilder(
                cvc5.toString(),
                "--incremental",
                "--finite-model-find",
                "--tlimit-per=120000",
                script.toString())
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
        .lines()
        .toList();
  }
}
