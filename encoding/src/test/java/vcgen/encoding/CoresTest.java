package vcgen.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.encoding.Samples.A;
import static vcgen.encoding.Samples.B;
import static vcgen.encoding.Samples.LIMITS;
import static vcgen.encoding.Samples.all;
import static vcgen.encoding.Samples.facts;
import static vcgen.encoding.Samples.is;
import static vcgen.encoding.Samples.pigeons;

import java.util.List;
import org.junit.jupiter.api.Test;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Problem;

class CoresTest {
  @Test
  void aCoreLeavesOutWhatPlaysNoPart() {
    List<Fact> facts =
        facts(is("r", B), all("p", "q"), is("p", A), all("q", "r"), Terms.not(is("q", A)));
    assertThat(Cores.any(Domains.OPEN, facts, LIMITS))
        .contains(new UnsatCore(List.of(facts.get(1), facts.get(2), facts.get(4)), true));
  }

  @Test
  void laterFactsArePreferredEvenIfTheyMakeALargerCore() {
    List<Fact> facts = facts(is("q", A), all("p", "q"), is("p", A), Terms.not(is("q", A)));
    assertThat(Cores.preferringLast(Domains.OPEN, facts, LIMITS).orElseThrow().members())
        .isEqualTo(facts.subList(1, 4));
  }

  @Test
  void consistentFactsHaveNoCore() {
    assertThat(Cores.any(Domains.OPEN, facts(is("p", A), Terms.not(is("p", B))), LIMITS)).isEmpty();
  }

  @Test
  void aCoreThatALimitLeftUncheckedSaysSo() {
    Problem hard = pigeons(14);
    List<Fact> facts =
        facts(
            Terms.FALSE,
            hard.facts().get(0).formula(),
            Terms.not(hard.goals().get(0).fact().formula()));
    assertThat(Cores.preferringLast(Domains.OPEN, facts, LIMITS.share(200)))
        .contains(new UnsatCore(facts.subList(0, 1), false));
  }
}
