package vcgen.obligations.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.encoding.Answer;
import vcgen.encoding.Limits;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.encoding.Verdict;
import vcgen.frontend.derivation.Rule;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.Role;
import vcgen.invariants.theory.Theories;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.Obligation;

/** The rules of {@code forest} and {@code counted} hold, and need what they assume. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ForestRulesTest {
  /** Many premises are shared. Without this, each is dropped from the first rule that has it. */
  private static final boolean ALL = Boolean.getBoolean("premises.all");

  private static final Pattern REDUNDANT =
      Pattern.compile("(?m)^\\| `([\\w.-]+)` \\| `(forest|counted)` \\|");

  private final Theory forest = Theories.load("forest");
  private final Theory counted = Theories.load("counted");
  private final Prover prover = new Prover(Limits.DEFAULT);

  @AfterAll
  void close() {
    prover.close();
  }

  private Theory theory(String name) {
    return name.equals("forest") ? forest : counted;
  }

  private static List<String> rules(Theory theory) {
    return theory.over(Domains.OPEN).blocks(Role.RULE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"forest", "counted"})
  void everyClaimIsProvedAndNoneIsVacuous(String name) {
    List<Claim> claims = Soundness.of(theory(name));
    List<List<Outcome>> outcomes =
        prover.prove(claims.stream().map(claim -> claim.triple().problem()).toList(), done -> {});
    List<Answer> answers = prover.satisfiable(claims.stream().map(Claim::hypotheses).toList());
    for (int i = 0; i < claims.size(); i++) {
      assertThat(outcomes.get(i))
          .as(claims.get(i).name())
          .allMatch(outcome -> outcome.verdict() == Verdict.PROVED);
      assertThat(answers.get(i).satisfiable()).as(claims.get(i).name()).isTrue();
    }
    assertThat(claims)
        .extracting(Claim::name)
        .contains("T-Splice", "stable.tree", "lasts.T-Fold", "safety.no-leak");
  }

  @Test
  void eachLabelOfADerivationHasARule() {
    // The first two are the framework's own, and only a derivation for one tree has the others.
    Set<Rule> without = Set.of(Rule.CONSEQ, Rule.CASES, Rule.ABANDON, Rule.FREE_FRESH);
    assertThat(rules(counted).stream().map(name -> name.split("\\.", -1)[0]))
        .containsAll(
            Stream.of(Rule.values())
                .filter(rule -> !without.contains(rule))
                .map(Rule::label)
                .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "forest, FLR, T-ReadH.reader",
    "forest, IFL, T-Free",
    "forest, WITR, T-Alloc",
    "counted, COUNT.late, T-Get.late",
    "counted, COUNT.claim, T-Get.locked",
    "counted, COUNT.part, T-ReadData.part"
  })
  void aRuleFailsWithoutAnInvariant(String name, String invariant, String rule) {
    assertThat(isRefuted(goals(theory(name).without(invariant), rule))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"forest", "counted"})
  void eachPremiseIsNeededOrListedAsRedundant(String name) throws IOException {
    List<String> listed =
        REDUNDANT
            .matcher(Files.readString(Path.of("docs/theory.md")))
            .results()
            .filter(row -> row.group(2).equals(name))
            .map(row -> row.group(1))
            .toList();
    Theory theory = theory(name);
    List<String> inherited = name.equals("forest") ? List.of() : rules(forest);
    Set<String> tried = new HashSet<>();
    List<String> standing = new ArrayList<>();
    for (String rule : rules(theory)) {
      List<Problem> proved = goals(theory, rule);
      for (String premise : theory.premises(rule)) {
        String full = rule + "." + premise;
        boolean own = !inherited.contains(rule) || !forest.premises(rule).contains(premise);
        if (own
            && (ALL || listed.contains(full) || tried.add(premise))
            && !isRefuted(affected(goals(theory.without(full), rule), proved))) {
          standing.add(full);
        }
      }
    }
    assertThat(standing).containsExactlyInAnyOrderElementsOf(listed);
  }

  /** A side condition is part of the goals about one kind of fact, and no other can miss it. */
  private static List<Problem> affected(List<Problem> goals, List<Problem> proved) {
    Set<Goal> same = new HashSet<>();
    proved.forEach(problem -> same.addAll(problem.goals()));
    List<Problem> changed = goals.stream().filter(one -> !same.containsAll(one.goals())).toList();
    return changed.isEmpty() ? goals : changed;
  }

  /** A problem for each goal of the rule, and of the claim that what it gives lasts. */
  private static List<Problem> goals(Theory theory, String rule) {
    List<Problem> problems = new ArrayList<>();
    for (String name : List.of(rule, "lasts." + rule)) {
      Claim claim = Soundness.named(theory, name).orElseThrow();
      for (Obligation obligation : claim.triple().obligations()) {
        problems.add(claim.proving(obligation::equals).triple().problem());
      }
    }
    return problems;
  }

  /** Counterexamples are slow to find, and one is enough. */
  private boolean isRefuted(List<Problem> goals) {
    return goals.stream()
        .anyMatch(
            goal ->
                prover.prove(List.of(goal), done -> {}).get(0).stream()
                    .anyMatch(outcome -> outcome.verdict() == Verdict.REFUTED));
  }
}
