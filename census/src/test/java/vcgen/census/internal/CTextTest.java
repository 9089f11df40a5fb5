package vcgen.census.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CTextTest {
  @Test
  void commentsLiteralsMembersAndLongerNamesAreNoCalls() {
    CText text =
        new CText("/* f(1) */ g(\"f(2)\\\"\", '\"'); // f(3)\n p->f(4); s.f(5); if_f(6); f (7);");
    assertThat(text.calls("f")).extracting(CText.Call::arguments).containsExactly(List.of("7"));
  }

  @Test
  void argumentsSplitOnlyAtTheirOwnCommas() {
    assertThat(new CText("f(g(a, b), \",)\", c[1, 2]); f(never closed").calls("f"))
        .extracting(CText.Call::arguments)
        .containsExactly(List.of("g(a, b)", "\",)\"", "c[1, 2]"));
  }

  @Test
  void aReplacementKeepsLineNumbersAndMacros() {
    CText text = new CText("f($a,\n b); x;\n#define M f(c, \\\n d); y");
    assertThat(text.replace(text.calls("f"), "g($1)").text())
        .isEqualTo("g($a)\n; x;\n#define M g(c)\\\n; y");
  }

  @Test
  void aDefinitionIsNeitherAPrototypeNorACall() {
    CText text = new CText("int f(void);\nint g() { f(); }\nint f(void)\n__held(l)\n{\n{}\n}\n");
    CText.Definition f = text.definition("f").orElseThrow();
    assertThat(List.of(text.lineAt(f.start()), text.lineAt(f.end()))).containsExactly(3, 7);
    assertThat(text.definition("h")).isEmpty();
  }

  @Test
  void eachWeakeningTakesAwayOnlyItsOwnProtection() {
    CText text =
        new CText(
            "guard(rcu)(); rcu_read_lock_bh(); spin_lock_irqsave(l, f); if (mutex_trylock(m))"
                + " kfree_rcu(p, rcu); call_rcu(&p->rcu, drop); synchronize_net();");
    assertThat(Weakening.NO_GRACE_PERIODS.apply(text).text())
        .endsWith("(m)) kfree(p); (drop)(&p->rcu); (void)0;")
        .startsWith("guard(rcu)(); rcu_read_lock_bh(); spin_lock_irqsave(l, f);");
    assertThat(Weakening.NO_READ_LOCKS.apply(text).text())
        .startsWith("(void)0; (void)0; spin_lock_irqsave(l, f);");
    assertThat(Weakening.NO_WRITE_LOCKS.apply(text).text())
        .contains("rcu_read_lock_bh(); (void)0; if (1) kfree_rcu(p, rcu);");
  }
}
