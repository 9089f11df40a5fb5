package vcgen.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.encoding.Samples.A;
import static vcgen.encoding.Samples.all;
import static vcgen.encoding.Samples.facts;
import static vcgen.encoding.Samples.goal;
import static vcgen.encoding.Samples.hinted;
import static vcgen.encoding.Samples.is;

import com.microsoft.z3.Context;
import com.microsoft.z3.Native;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;

class SmtLibTest {
  private static List<String> answers(String script) {
    try (Context context = new Context()) {
      return Native.evalSmtlib2String(context.nCtx(), script).lines().toList();
    }
  }

  @Test
  void aScriptHasEveryHypothesisAndAQueryForEachGoalThatNeedsOne() {
    Goal unguarded = new Goal(new Fact("safe", "", is("r", A)), false, null);
    List<Goal> goals = List.of(goal(is("p", A)), hinted(is("q", A)), unguarded);
    String script =
        SmtLib.script(
            new Problem(
                "step",
                Domains.OPEN,
                facts(all("p", "q")),
                facts(is("p", A)),
                facts(is("r", A)),
                List.of(),
                goals));
    assertThat(script)
        .isEqualTo(
            """
            ; step
            (set-logic ALL)
            (declare-sort $Thing 0)
            (declare-fun f.p ($Thing) Bool)
            (declare-fun f.q ($Thing) Bool)
            (declare-fun c.a () $Thing)
            ; forall x: Thing :: p(x) -> q(x)
            (assert (forall ((?x!0 $Thing)) (=> (f.p ?x!0) (f.q ?x!0))))
            ; p(a)
            (assert (f.p c.a))
            (push 1)
            (declare-fun f.r ($Thing) Bool)
            ; r(a)
            (assert (f.r c.a))
            ; goal step/goal
            (assert (not (f.q c.a)))
            (check-sat)
            (pop 1)
            (push 1)
            (declare-fun f.r ($Thing) Bool)
            ; goal step/safe
            (assert (not (f.r c.a)))
            (check-sat)
            (pop 1)
            """);
    assertThat(answers(script)).containsExactly("unsat", "sat");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "par",
        "true",
        "",
        "a b",
        "|",
        "\\",
        "\"",
        ";",
        "x\n(assert false)",
        "))",
        "узел",
        "0",
        "h'"
      })
  void anyNameStaysAName(String name) {
    Sort sort = new Sort(name);
    Term.Literal literal = new Term.Literal(name, sort);
    Term constant = new Term.Constant(name, sort);
    Term.Bound bound = new Term.Bound(name, sort);
    Domains domains =
        new Domains(Map.of(sort, List.of(literal, new Term.Literal(name + "!", sort))));
    List<Fact> facts = List.of(new Fact(name, name, Terms.forall(bound, is(name, bound))));
    List<Goal> goals =
        List.of(
            goal(is(name, constant)),
            goal(Terms.equal(constant, literal)),
            goal(new Term.Constant(name, Sort.BOOL)));
    String script =
        SmtLib.script(new Problem(name, domains, List.of(), facts, List.of(), List.of(), goals));
    assertThat(script).matches("[ -~\n]*");
    assertThat(answers(script)).containsExactly("unsat", "sat", "sat");
  }
}
