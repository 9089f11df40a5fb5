package vcgen.invariants.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Printer;
import vcgen.invariants.formula.Term;
import vcgen.invariants.query.Fact;

class LogicTest {
  private static final Theory REPAIRED = Theories.load("repaired");
  private static final Term X = new Term.Literal("x", Names.VAR);
  private static final Term P = new Term.Constant("p", Names.LOC);

  private final Logic logic = REPAIRED.over(Domains.OPEN);

  @Test
  void anInvariantThatAnActionLeavesAloneIsTheSameObject() {
    List<Fact> before = logic.wellFormed(logic.state());
    List<Fact> after = logic.wellFormed(logic.act("forget", logic.state(), List.of(X)).after());
    assertThat(
            IntStream.range(0, before.size())
                .filter(i -> before.get(i) != after.get(i))
                .mapToObj(i -> after.get(i).name()))
        .containsExactly("RWOW", "AWRT", "FR.stack", "WF", "RITR");
  }

  @Test
  void anActionOnTheSecondStateDoesNotReuseTheFirstStatesInvariants() {
    State after = logic.act("forget", logic.next(), List.of(X)).after();
    assertThat(show(logic.wellFormed(after), "WNR")).isEqualTo("locked' -> !R'(l')");
    assertThat(show(logic.wellFormed(after), "TYPE.home")).endsWith("struct'(o) = home(f)");
  }

  @Test
  void updatesRunInOrder() {
    Logic changed =
        Texts.extending("action swap { T(t) := R(t)  R(t) := !T(t) }").over(Domains.OPEN);
    State after = changed.act("swap", changed.state(), List.of()).after();
    assertThat(Printer.print(after.read("R", List.of(Names.ME)))).isEqualTo("!R(me)");
  }

  @Test
  void aReplacedDefinitionChangesEveryUse() {
    Logic changed = Texts.extending("define dead(o): frb(o)").over(Domains.OPEN);
    assertThat(show(changed.wellFormed(changed.state()), "WULK")).endsWith("-> !frb(o)");
  }

  @Test
  void anInvariantReplacesAllItsParts() {
    Logic changed =
        Texts.extending("invariant FR \"words\": ∀ o :: ¬fresh(o) ∨ o ≠ rt").over(Domains.OPEN);
    assertThat(changed.wellFormed(changed.state()))
        .extracting(Fact::name)
        .contains("FR")
        .doesNotContain("FR.heap", "FR.stack");
  }

  @Test
  void aQuantifierCapturesNoArgument() {
    Logic changed =
        Texts.extending(
                "define leaf(a): forall b :: !above(a, b)  invariant X \"words\": forall b :: leaf(b)")
            .over(Domains.OPEN);
    assertThat(show(changed.wellFormed(changed.state()), "X"))
        .isEqualTo("forall b: Loc :: forall b_: Loc :: !above(b, b_)");
    Argument outer = new Argument.Many(List.of(new Term.Bound("x", Names.VAR)));
    assertThat(Printer.print(logic.denote("only", logic.state(), List.of(outer))))
        .isEqualTo("forall x_: Var :: x_ = x | U(x_, me)");
  }

  @Test
  void structsCostNothingWhenThereIsOnlyOne() {
    Term.Literal node = new Term.Literal("Node", Names.STRUCT);
    Logic one = REPAIRED.over(new Domains(Map.of(Names.STRUCT, List.of(node))));
    Logic two =
        REPAIRED.over(
            new Domains(
                Map.of(Names.STRUCT, List.of(node, new Term.Literal("Other", Names.STRUCT)))));
    assertThat(show(one.wellFormed(one.state()), "TYPE.target")).isEqualTo("true");
    assertThat(show(two.wellFormed(two.state()), "TYPE.target")).startsWith("forall");
  }

  @Test
  void withoutDropsAnInvariantOrAPremise() {
    assertThat(REPAIRED.without("UNQR").hasInvariant("UNQR.step")).isFalse();
    assertThat(REPAIRED.without("UNQR").hasInvariant("UNQRT")).isTrue();
    Theory one = REPAIRED.without("T-Replace.no-fresh-parent");
    assertThat(one.premises("T-Replace")).doesNotContain("no-fresh-parent");
    assertThat(one.premises("T-UnlinkH")).contains("no-fresh-parent");
    assertThat(one.without("no-fresh-parent").premises("T-UnlinkH"))
        .doesNotContain("no-fresh-parent");
    assertThatThrownBy(() -> REPAIRED.without("flr"))
        .hasMessage("there is no invariant or premise 'flr'; did you mean 'FLR'?");
  }

  @Test
  void aRuleCannotHideASafetyConditionOfItsAction() {
    Logic changed =
        Texts.extending("extend rule T-ReadData { premise allocated \"words\": true }")
            .over(Domains.OPEN);
    Rule rule = changed.rule("T-ReadData");
    assertThat(show(rule.transition().safety(), "allocated")).isEqualTo("alloc(p)");
  }

  @ParameterizedTest
  @CsvSource({
    "'extend rule T-Free { premise result \"words\": true }', T-Free, result",
    "'extend rule T-Start { premise empty \"words\": true }', T-Start, empty",
    "drop T-Sync.idle, T-Sync, idle"
  })
  void aPremiseNeverTakesThePlaceOfAConclusion(String change, String rule, String conclusion) {
    assertThat(Texts.extending(change).over(Domains.OPEN).rule(rule).conclusions())
        .extracting(Fact::name)
        .contains(conclusion);
  }

  @Test
  void aGuardNeverTakesThePlaceOfASafetyCondition() {
    Rule rule =
        Texts.extending("extend step access { guard allocated \"words\": true }")
            .over(Domains.OPEN)
            .rule("T-ReadData");
    assertThat(show(rule.transition().safety(), "allocated")).isEqualTo("alloc(p)");
  }

  @Test
  void refusesArgumentsOfTheWrongSort() {
    assertThatThrownBy(() -> logic.act("forget", logic.state(), List.of(P)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> logic.denote("fresh", logic.state(), List.of(new Argument.One(P))))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static String show(List<Fact> facts, String name) {
    return Printer.print(
        facts.stream()
            .filter(fact -> fact.name().equals(name))
            .findFirst()
            .orElseThrow()
            .formula());
  }
}
