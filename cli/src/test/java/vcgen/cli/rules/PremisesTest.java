package vcgen.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.encoding.Limits;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.encoding.Verdict;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.Role;
import vcgen.invariants.theory.Theories;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.rules.Claim;
import vcgen.obligations.rules.Soundness;

/** Drops each premise of each rule in turn. Z3 must refute the rule, unless the docs say not. */
class PremisesTest {
  private static final Pattern REDUNDANT =
      Pattern.compile("(?m)^\\| `([\\w.-]+)` \\| (both|`repaired`|`deferred`) \\|");

  @ParameterizedTest
  @ValueSource(strings = {"repaired", "deferred"})
  void eachIsNeededOrListedAsRedundant(String name) throws IOException {
    Theory theory = Theories.load(name);
    List<String> premises = new ArrayList<>();
    List<Problem> weakened = new ArrayList<>();
    for (String rule : theory.over(Domains.OPEN).blocks(Role.RULE)) {
      for (String premise : theory.premises(rule)) {
        premises.add(rule + "." + premise);
        Claim claim = Soundness.named(theory.without(rule + "." + premise), rule).orElseThrow();
        weakened.add(merged(claim.triple().problem()));
      }
    }
    List<String> notRefuted = new ArrayList<>();
    try (Prover prover = new Prover(Limits.DEFAULT)) {
      List<List<Outcome>> outcomes = prover.prove(weakened);
      for (int i = 0; i < premises.size(); i++) {
        if (outcomes.get(i).stream().noneMatch(one -> one.verdict() == Verdict.REFUTED)) {
          assertThat(outcomes.get(i))
              .as(premises.get(i))
              .allMatch(one -> one.verdict() == Verdict.PROVED);
          notRefuted.add(premises.get(i));
        }
      }
    }
    List<String> listed =
        REDUNDANT
            .matcher(Files.readString(Path.of("docs/theory.md")))
            .results()
            .filter(row -> row.group(2).equals("both") || row.group(2).contains(name))
            .map(row -> row.group(1))
            .toList();
    assertThat(premises).hasSizeGreaterThan(100);
    assertThat(notRefuted).containsExactlyInAnyOrderElementsOf(listed);
  }

  /** One counterexample is enough, so ask about all the goals at once. */
  private static Problem merged(Problem problem) {
    Set<Term> assumed =
        problem.background().stream().map(Fact::formula).collect(Collectors.toSet());
    Term guards = Terms.and(problem.guards().stream().map(Fact::formula).toList());
    List<Term> goals =
        problem.goals().stream()
            .filter(goal -> !assumed.contains(goal.fact().formula()))
            .map(goal -> Terms.implies(goal.guarded() ? guards : Terms.TRUE, goal.fact().formula()))
            .toList();
    Goal all = new Goal(new Fact("all", "every goal holds", Terms.and(goals)), false, null);
    return new Problem(
        problem.name(),
        problem.domains(),
        problem.background(),
        problem.facts(),
        List.of(),
        List.of(),
        List.of(all));
  }
}
