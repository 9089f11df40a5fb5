package vcgen.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.cli.Run;
import vcgen.frontend.derivation.Rule;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Role;
import vcgen.invariants.theory.Theories;

class RulesCommandTest {
  private static final String READ =
      """
      rule Read(p) "a read" {
        premise seen "<b>p</b> is observed": iter(me, p)
        do readScalar(p)
      }
      """;

  @ParameterizedTest
  @ValueSource(strings = {"repaired", "deferred"})
  void provesEveryRuleThatADerivationCanUse(String theory) {
    Run run = Run.of("--rules", "--theory", theory, "--format", "json");
    assertThat(run.exit()).isZero();
    JsonNode rules = run.json().get("rules");
    assertThat(rules.findValuesAsText("verdict")).containsOnly("verified");
    List<String> names = rules.findValuesAsText("name");
    assertThat(names)
        .contains(
            "initial.root",
            "R.reflexive",
            "R.transitive",
            "stable.path",
            "safety.no-dangling",
            "safety.no-leak");
    assertThat(names.contains("reclaim")).isEqualTo(theory.equals("deferred"));
    // These two are the Views framework's own rules.
    Set<Rule> unproved = new HashSet<>(Set.of(Rule.CONSEQ, Rule.CASES));
    // Only forests have these. ForestRulesTest looks for them there.
    unproved.addAll(
        List.of(
            Rule.FOLD,
            Rule.UNFOLD,
            Rule.EXPIRE,
            Rule.CALL_RCU,
            Rule.GIVE,
            Rule.RESERVE,
            Rule.GET,
            Rule.TRY_GET,
            Rule.PUT,
            Rule.LEND,
            Rule.RECEIVE));
    if (theory.equals("repaired")) {
      unproved.add(Rule.FREE_RCU);
    }
    assertThat(
            Arrays.stream(Rule.values())
                .filter(rule -> names.stream().noneMatch(name -> name.startsWith(rule.label()))))
        .containsExactlyInAnyOrderElementsOf(unproved);
  }

  @ParameterizedTest
  @ValueSource(strings = {"repaired", "deferred"})
  void everyActionIsTheStepOfSomeRule(String theory) {
    Logic logic = Theories.load(theory).over(Domains.OPEN);
    List<String> steps =
        logic.blocks(Role.RULE).stream()
            .flatMap(rule -> Stream.of(logic.rule(rule).action().split("; ")))
            .map(step -> step.replaceFirst("\\(.*", ""))
            .toList();
    assertThat(steps).containsAll(logic.blocks(Role.ACTION));
  }

  @Test
  void showsWhatBreaksWithoutAnInvariantOrAPremise() {
    Run run =
        Run.of(
            "--rules",
            "--without",
            "FLR",
            "--without",
            "T-Replace.no-fresh-parent",
            "--format",
            "json");
    assertThat(run.exit()).isEqualTo(1);
    List<JsonNode> broken = run.json().get("rules").findParents("obligation");
    assertThat(broken)
        .extracting(rule -> rule.get("name").asText())
        .containsExactly("T-Replace", "T-Free", "T-ReadH.reader");
    assertThat(broken)
        .allMatch(
            rule ->
                rule.get("verdict").asText().equals("rejected")
                    && rule.has("counterexample")
                    && !rule.get("core").isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      fact free "nobody holds the lock": !locked; stable.free/free
      rely grows(t) "a reader arrives": R(t) | R'(t); R.reflexive/grows
      rely one(t) "one of the two is kept": same(locked) | same(B(t)); R.transitive/one
      invariant BUSY "the lock is held": locked; initial.root/BUSY
      invariant BARE "the root has no child": forall o :: !above(rt, o); initial.leaf/BARE
      environment steal "the lock is broken" { locked := false }; steal/R.own
      theorem idle "nobody writes" { shows free "the lock is free": !locked }; idle/free
      rule Nest "nesting" { premise in-section "writing": [writing] & !R(me) do readBegin }; Nest/outside
      rule Lock "locking" { premise any "running": T(me) & !R(me) do writeBegin }; Lock/outside
      fact undef(x) "unused": [undef(x)] rule Set(x) "x = null" { do assign(x, null) }; Set/frame.undef
      rule Look(x, p, f, v) "a load" { premise seen "observed": [reading] & iter(me, p) & has(p, f) do loadSeen(x, p, f, v) shows field "kept": [edge(p, f, v)] }; lasts.Look/field
      fact out "outside": [outside] rule Quiet "no step" { premise free "unlocked": !locked frame out becomes !locked }; lasts.Quiet/frame.out
      """)
  void eachKindOfClaimCanFail(String change, String obligation, @TempDir Path folder)
      throws IOException {
    Run run = Run.of("--rules", "--theory", SmallTheory.write(folder, change), "--format", "json");
    assertThat(run.exit()).as(run.err()).isEqualTo(1);
    assertThat(run.json().findValues("refuted").toString()).contains('"' + obligation + '"');
  }

  @Test
  void aRuleThatCanNeverApplyIsNotProved(@TempDir Path folder) throws IOException {
    Run run =
        Run.of(
            "--rules",
            "--theory",
            SmallTheory.write(
                folder,
                "rule Never \"never\" { premise both \"two sections\": [writing] & [reading] }"));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out())
        .contains("Never is vacuous", "WNR: the writer is not a reader", "two sections");
  }

  @Test
  void anInconsistentTheoryIsRefusedWithItsCore(@TempDir Path folder) throws IOException {
    Run run =
        Run.of(
            "--rules",
            "--theory",
            SmallTheory.write(
                folder, "invariant ALL \"everything is allocated\": forall o :: alloc(o)"));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out())
        .containsOnlyOnce("error:")
        .contains("the theory is inconsistent", "ALL: everything is allocated", "STATE.alloc");
  }

  @Test
  void aLimitIsNeverAPass(@TempDir Path folder) throws IOException {
    Run run = Run.of("--rules", "--theory", SmallTheory.write(folder, READ), "--rlimit", "1");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.out()).contains("Read/allocated is undecided", "raise --rlimit");
  }

  @Test
  void saysWhatEachProofNeeds(@TempDir Path folder) throws IOException {
    String theory = SmallTheory.write(folder, READ);
    Path page = folder.resolve("rules.html");
    Run table = Run.of("--rules", "--explain", "--theory", theory, "--html", page.toString());
    assertThat(table.out())
        .containsPattern("(?m)^  Read +WITR$")
        .containsPattern("(?m)^  T-Skip +none$");
    assertThat(Files.readString(page)).containsPattern("<td><abbr title=[^>]*>WITR</abbr></td>");

    Run one =
        Run.of("--rules", "--explain", "Read/alloc", "--theory", theory, "--html", page.toString());
    assertThat(one.out()).contains("proved: Read/allocated", "WITR: an observed node");
    assertThat(Files.readString(page)).contains("&lt;b&gt;p").doesNotContain("<b>");
  }

  @Test
  void writesAScriptForEachClaim(@TempDir Path folder) throws IOException {
    Run run =
        Run.of(
            "--rules",
            "--theory",
            SmallTheory.write(folder, READ),
            "--emit-smt",
            folder.resolve("smt").toString(),
            "--stats");
    assertThat(run.out()).contains("needed Z3");
    assertThat(Files.readString(folder.resolve("smt/2-Read.smt2"))).contains("(check-sat)");
  }

  @Test
  void refusesBadRequests(@TempDir Path folder) throws IOException {
    assertRefused(
        "mine.theory:3:18",
        "--rules",
        "--theory",
        SmallTheory.write(folder, "invariant X \"x\": lockd"));
    assertRefused(
        "has no rule to prove", "--rules", "--theory", folder.resolve("logic.theory").toString());
    assertRefused("did you mean 'FLR'", "--rules", "--without", "FLRR");
    assertRefused("names of 0 obligations", "--rules", "--explain", "nothing");
    assertRefused("use --format json", "--rules", "--format", "sarif");
  }

  static void assertRefused(String message, String... arguments) {
    Run run = Run.of(arguments);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void theTextStartsWithAnOverviewThatNamesWhatFails(@TempDir Path folder) throws IOException {
    Path theory =
        Files.writeString(
            folder.resolve("fnr.theory"),
            """
        extends repaired
        invariant FNR "as printed": forall o, t :: fresh(o) -> !iter(t, o) & !unl(o)
        """);
    List<String> lines = Run.of("--rules", "--theory", theory.toString()).out().lines().toList();
    assertThat(lines.get(1)).matches("  \\d+ of \\d+ claims proved for all programs");
    assertThat(lines.get(2)).startsWith("  rejected: ").contains("T-Insert");
  }
}
