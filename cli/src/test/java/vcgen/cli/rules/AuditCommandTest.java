package vcgen.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.cli.Run;
import vcgen.encoding.Limits;
import vcgen.encoding.Prover;
import vcgen.encoding.Verdict;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Theories;

class AuditCommandTest {
  private static final String PROBES =
      """
      theorem sound(t) "B holds readers" { premise bound "t is in B": B(t) shows reader "t reads": R(t) }
      theorem wrong "nobody writes" { shows free "the lock is free": !locked }
      """;

  @Test
  void showsEveryDefectOfTheTableInTheDocs(@TempDir Path folder) throws IOException {
    Path page = folder.resolve("audit.html");
    Run run = Run.of("--audit", "--format", "json", "--html", page.toString());
    assertThat(run.exit()).isZero();
    List<String> names = new ArrayList<>();
    for (JsonNode defect : run.json().get("defects")) {
      names.add(defect.get("number") + " " + defect.get("name").asText());
      assertThat(defect.get("shown").asBoolean() && defect.get("closed").asBoolean()).isTrue();
      for (JsonNode evidence : defect.get("evidence")) {
        String sign = evidence.get("sign").asText();
        assertThat(evidence.has("counterexample")).as("%s", names).isEqualTo(sign.equals("breaks"));
        assertThat(evidence.has("core")).as("%s", names).isEqualTo(!sign.equals("tautology"));
      }
    }
    assertThat(names)
        .hasSize(27)
        .isEqualTo(
            Pattern.compile("(?m)^\\| (\\d+)†? \\| `([\\w-]+)`")
                .matcher(Files.readString(Path.of("docs/paper.md")))
                .results()
                .map(row -> row.group(1) + " " + row.group(2))
                .toList());
    assertThat(Files.readString(page)).contains("27 of 27 defects", "<svg");
  }

  /** The docs say that this defect does no harm beside the other invariants. */
  @Test
  void theMissingHalfOfUlkrFollowsFromFlrAndFld() {
    Logic repaired = Theories.load("repaired").over(Domains.OPEN);
    Logic printed =
        Theories.load("published")
            .withDefects(Set.of("ULKR"))
            .withOnly(List.of("ULKR", "FLR", "FLD"))
            .over(Domains.OPEN);
    List<Goal> whole =
        repaired.wellFormed(repaired.state()).stream()
            .filter(fact -> fact.isPartOf("ULKR"))
            .map(fact -> new Goal(fact, false, null))
            .toList();
    try (Prover prover = new Prover(Limits.DEFAULT)) {
      Problem problem =
          new Problem(
              "ULKR",
              Domains.OPEN,
              printed.wellFormed(printed.state()),
              List.of(),
              List.of(),
              List.of(),
              whole);
      assertThat(prover.prove(List.of(problem), settled -> {}).get(0))
          .singleElement()
          .matches(outcome -> outcome.neededSolver() && outcome.verdict() == Verdict.PROVED);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      breaks "sound/reader" { drop BR }; 0; shown and closed
      breaks "sound/reader" { drop OW }; 1; not shown
      breaks "wrong/free" { drop OW }; 1; shown, but not closed
      excludes "sound" { drop OW }; 1; not shown
      tautology "WNR" { drop OW }; 1; not shown
      """)
  void believesNoClaimThatZ3DoesNotBearOut(
      String defect, int exit, String status, @TempDir Path folder) throws IOException {
    Run run = Run.of("--audit", "--theory", theory(folder, defect));
    assertThat(run.exit()).as(run.err()).isEqualTo(exit);
    assertThat(run.out())
        .startsWith("The defects of theory")
        .contains("   1  D  " + status + "\n\n1. D: " + status + "\n");
  }

  @Test
  void aLimitIsNeverAPass(@TempDir Path folder) throws IOException {
    Run run =
        Run.of(
            "--audit",
            "--theory",
            theory(folder, "breaks \"sound/reader\" { drop BR }"),
            "--rlimit",
            "1");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.out()).contains("\n1. D: undecided");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      breaks "sound/other" {}; 'sound/other' names no obligation
      excludes "other" {}; 'other' names no rule
      tautology "other" {}; 'other' names no invariant
      excludes "sound" assuming OTHER {}; there is no invariant
      """,
      quoteCharacter = '`')
  void refusesEvidenceThatNamesNothing(String defect, String message, @TempDir Path folder)
      throws IOException {
    RulesCommandTest.assertRefused(message, "--audit", "--theory", theory(folder, defect));
  }

  @Test
  void refusesATheoryWithNoDefect() {
    RulesCommandTest.assertRefused("declares no defect", "--audit", "--theory", "repaired");
  }

  private static String theory(Path folder, String defect) throws IOException {
    return SmallTheory.write(folder, PROBES + "defect D \"wrong\" repair \"right\" " + defect);
  }
}
