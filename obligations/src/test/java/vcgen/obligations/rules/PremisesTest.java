package vcgen.obligations.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.encoding.Limits;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.encoding.Verdict;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.Role;
import vcgen.invariants.theory.Theories;
import vcgen.invariants.theory.Theory;

/** Drops each premise of each rule in turn. Z3 must refute the rule, unless the docs say not. */
class PremisesTest {
  private static final Pattern REDUNDANT =
      Pattern.compile("(?m)^\\| `([\\w.-]+)` \\| (both|`repaired`|`deferred`) \\|");

  @ParameterizedTest
  @ValueSource(strings = {"repaired", "deferred"})
  void eachIsNeededOrListedAsRedundant(String name) throws IOException {
    Theory theory = Theories.load(name);
    Map<String, Problem> standing = new LinkedHashMap<>();
    for (String rule : theory.over(Domains.OPEN).blocks(Role.RULE)) {
      List<Goal> proved = Soundness.named(theory, rule).orElseThrow().triple().problem().goals();
      for (String premise : theory.premises(rule)) {
        Claim claim = Soundness.named(theory.without(rule + "." + premise), rule).orElseThrow();
        // A side condition is part of one goal, and no other goal can miss it.
        Claim changed = claim.proving(obligation -> !proved.contains(obligation.goal()));
        standing.put(
            rule + "." + premise,
            (changed.triple().kinds().isEmpty() ? claim : changed).triple().problem());
      }
    }
    assertThat(standing).hasSizeGreaterThan(100);
    try (Prover prover = new Prover(Limits.DEFAULT)) {
      int most = standing.values().stream().mapToInt(one -> one.goals().size()).max().orElseThrow();
      for (int index = 0; index < most; index++) {
        removeRefuted(standing, index, prover);
      }
    }
    List<String> listed =
        REDUNDANT
            .matcher(Files.readString(Path.of("docs/theory.md")))
            .results()
            .filter(row -> row.group(2).equals("both") || row.group(2).contains(name))
            .map(row -> row.group(1))
            .toList();
    assertThat(standing.keySet()).containsExactlyInAnyOrderElementsOf(listed);
  }

  /** Tries one goal of each problem. Counterexamples are slow to find, and one is enough. */
  private static void removeRefuted(Map<String, Problem> standing, int index, Prover prover) {
    // Sharing the list lets the prover encode it once.
    List<Fact> wellFormed = standing.values().iterator().next().background();
    List<Problem> problems = new ArrayList<>();
    standing.forEach(
        (premise, all) -> {
          if (index < all.goals().size()) {
            problems.add(
                new Problem(
                    premise,
                    all.domains(),
                    wellFormed,
                    all.facts(),
                    all.guards(),
                    List.of(),
                    List.of(all.goals().get(index))));
          }
        });
    List<List<Outcome>> outcomes = prover.prove(problems, settled -> {});
    for (int i = 0; i < problems.size(); i++) {
      Verdict verdict = outcomes.get(i).get(0).verdict();
      assertThat(verdict).as(problems.get(i).name()).isNotEqualTo(Verdict.UNDECIDED);
      if (verdict == Verdict.REFUTED) {
        standing.remove(problems.get(i).name());
      }
    }
  }
}
