package vcgen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pipeline from end to end: the solver decides, and nothing else is a pass. */
class DischargeTest {
  @Test
  void theBagAndTheTreeVerifyWithNothingUndecided() {
    Run run = Run.of("--discharge", "--format", "json", "corpus/bag.rcu", "corpus/bst.rcu");
    assertThat(run.exit()).isZero();
    assertThat(run.json().get("files"))
        .hasSize(2)
        .allSatisfy(
            file -> {
              assertThat(file.get("verdict").asText()).isEqualTo("verified");
              assertThat(file.get("theory").asText()).isEqualTo("repaired");
              assertThat(file.at("/obligations/proved").asInt())
                  .isPositive()
                  .isEqualTo(file.at("/obligations/total").asInt());
            });
    assertThat(run.json().at("/files/1/functions").findValuesAsText("name"))
        .containsExactly("lookup", "insert", "removeMin", "delete");
  }

  @ParameterizedTest
  @ValueSource(strings = {"FLR", "IFL", "RINFL", "WITR"})
  void theTreeFailsWithoutAnInvariant(String invariant) {
    Run run = Run.of("--without", invariant, "--format", "json", "corpus/bst.rcu");
    assertThat(run.exit()).isEqualTo(1);
    JsonNode file = run.json().at("/files/0");
    assertThat(file.at("/without/0").asText()).isEqualTo(invariant);
    assertThat(file.at("/obligations/refuted").asInt()).isPositive();
    assertThat(file.get("diagnostics"))
        .isNotEmpty()
        .allSatisfy(
            error -> {
              assertThat(error.get("code").asText()).isEqualTo("unproved");
              assertThat(error.has("obligation")).isTrue();
            });
  }

  @Test
  void aProofSaysWhichInvariantsItLeftOut() {
    assertThat(Run.of("--without", "OW", "corpus/bag.rcu").out())
        .contains("theory repaired without OW)");
  }

  @Test
  void aBagInThePapersStyleFailsOnlyForNullAndVerifiesUnderThePapersReading() {
    String bag = "corpus/lists/unchecked_bag.rcu";
    Run strict = Run.of("--format", "json", bag);
    assertThat(strict.exit()).isEqualTo(1);
    assertThat(strict.json().at("/files/0/diagnostics"))
        .extracting(d -> d.get("code").asText())
        .containsOnly("null-dereference");

    Run lenient = Run.of("--assume-non-null", bag);
    assertThat(lenient.exit()).isZero();
    assertThat(lenient.out())
        .contains("warning[null-dereference]", bag + ": verified")
        .doesNotContain("error[");
  }

  @Test
  void aFileGetsTheSmallestTheoryThatFits() {
    String swap = "corpus/config/config_swap.rcu";
    assertThat(Run.of(swap).out()).contains("verified", "theory deferred");
    assertThat(Run.of("--theory", "repaired", swap).exit()).isEqualTo(1);
    assertThat(Run.withInput(Programs.POP, "--theory", "deferred", "-").out())
        .contains("verified", "theory deferred");
  }

  @Test
  void anUndecidedObligationIsNamedAndIsNoPass() {
    Run run = Run.withInput(Programs.POP, "--rlimit", "1", "-");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.out())
        .contains("error[undecided]", "pop:9:", "--rlimit", "<stdin>: undecided")
        .doesNotContain("verified");
  }

  @Test
  void otherFunctionsAreStillProved() {
    Run run = Run.withInput(Programs.HASTY_POP + "void idle() { ReadBegin; ReadEnd; }\n", "-");
    assertThat(run.out()).contains("pop   rejected", "idle  verified");
  }

  @Test
  void checkNeverSaysVerified() {
    assertThat(Run.withInput(Programs.POP, "--check", "-"))
        .satisfies(
            run -> {
              assertThat(run.exit()).isZero();
              assertThat(run.out()).contains("<stdin>: well typed").doesNotContain("verified");
            });
  }

  @Test
  void theDerivationShowsRulesAndEnvironments() {
    Run run = Run.withInput(Programs.POP, "--derivation", "-");
    assertThat(run.exit()).isZero();
    assertThat(run.out())
        .containsSubsequence("T-UnlinkH", "first: unlinked", "first: freeable", "T-Free")
        .doesNotContain("verified");
  }

  @Test
  void obligationsAreListedOnceEachAndAreThoseThatGetProved() {
    JsonNode listed =
        Run.withInput(Programs.POP, "--obligations", "--format", "json", "-").json().at("/files/0");
    assertThat(listed.get("verdict").asText()).isEqualTo("well-typed");
    assertThat(listed.at("/obligations/proved").asInt()).isZero();
    int proved =
        Run.withInput(Programs.POP, "--format", "json", "-")
            .json()
            .at("/files/0/obligations/proved")
            .asInt();
    assertThat(listed.get("listing").findValuesAsText("name"))
        .hasSize(proved)
        .doesNotHaveDuplicates()
        .contains("pop:7:T-UnlinkH/ULKR");
  }

  @Test
  void statsCountEveryKind() {
    JsonNode file =
        Run.withInput(Programs.POP, "--stats", "--format", "json", "-").json().at("/files/0");
    JsonNode kinds = file.at("/stats/kinds");
    assertThat(kinds.findValuesAsText("kind"))
        .contains("safety", "post", "invariant", "guarantee", "stability");
    assertThat(kinds.findValues("total").stream().mapToInt(JsonNode::asInt).sum())
        .isEqualTo(file.at("/obligations/total").asInt());
    assertThat(file.at("/stats/slowest")).isNotEmpty();
  }

  @Test
  void scriptsOfSeveralFilesDoNotOverwriteEachOther(@TempDir Path folder) throws IOException {
    for (String name : List.of("one", "two")) {
      Files.writeString(
          Files.createDirectories(folder.resolve("in").resolve(name)).resolve("pop.rcu"),
          Programs.POP);
    }
    assertThat(
            Run.withInput(Programs.POP, "--emit-smt", folder.resolve("single").toString(), "-")
                .exit())
        .isZero();
    assertThat(
            Run.of(
                    "--obligations",
                    "--emit-smt",
                    folder.resolve("both").toString(),
                    folder.resolve("in").toString())
                .exit())
        .isZero();
    assertThat(scripts(folder.resolve("both")))
        .isPositive()
        .isEqualTo(2 * scripts(folder.resolve("single")));
  }

  private static long scripts(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".smt2")).count();
    }
  }
}
