package vcgen.verifier.internal.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vcgen.encoding.Answer;
import vcgen.encoding.Limits;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Span;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.State;
import vcgen.invariants.theory.Theories;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;
import vcgen.obligations.rules.Soundness;
import vcgen.verifier.evidence.Account;
import vcgen.verifier.evidence.Clash;
import vcgen.verifier.evidence.HeapState;
import vcgen.verifier.evidence.Witness;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class InvestigatorTest {
  private final Prover prover = new Prover(Limits.DEFAULT);

  @AfterAll
  void close() {
    prover.close();
  }

  static List<String> faultyPrograms() throws IOException {
    return Subject.containing(
        "// error: (count|early-free|leak|shape|double-free|null-dereference|use-after-free)");
  }

  private Optional<Account> failure(Theory theory, Triple triple) {
    return new Investigator(prover, theory)
        .failure(triple, prover.prove(List.of(triple.problem()), settled -> {}).get(0));
  }

  private Witness counterexample(String path) {
    Subject subject = Subject.of(path);
    return failure(subject.theory(), subject.illTyped().get(0))
        .orElseThrow()
        .counterexample()
        .orElseThrow();
  }

  private static HeapState.Location node(HeapState state, String name) {
    return state.nodes().stream()
        .filter(node -> node.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Asks the prover, which shares no search with the code that made the core. */
  private void assertMinimal(Clash core, Domains domains) {
    List<Fact> members = core.members().stream().map(Clash.Cited::fact).toList();
    List<Problem> problems = new ArrayList<>();
    for (int dropped = -1; dropped < members.size(); dropped++) {
      List<Fact> rest = new ArrayList<>(members);
      if (dropped >= 0) {
        rest.remove(dropped);
      }
      problems.add(new Problem("core", domains, List.of(), rest, List.of(), List.of(), List.of()));
    }
    List<Answer> answers = prover.satisfiable(problems);
    assertThat(answers.get(0).unsatisfiable()).isTrue();
    assertThat(answers.subList(1, answers.size())).isNotEmpty().allMatch(Answer::satisfiable);
    assertThat(core.minimal()).isTrue();
  }

  @ParameterizedTest
  @MethodSource("faultyPrograms")
  void eachErrorHasARealCounterexampleAndASmallMinimalCore(String path) {
    Subject subject = Subject.of(path);
    Map<Span, Triple> steps = new HashMap<>();
    subject.illTyped().forEach(step -> steps.putIfAbsent(step.failure().span(), step));
    assertThat(steps).isNotEmpty();
    for (Triple step : steps.values()) {
      if (step.obligations().isEmpty()) {
        // A node that an endless loop never uses again breaks nothing in any one state.
        assertThat(step.failure().message()).contains("the loop here goes on");
        continue;
      }
      Account explanation = failure(subject.theory(), step).orElseThrow();
      Witness states = explanation.counterexample().orElseThrow();
      assertThat(states.remarks()).noneMatch(remark -> remark.contains("reachability"));
      assertThat(states.before().nodes()).noneMatch(node -> node.status().contains(HeapState.LOST));
      assertThat(
              states.after().orElse(states.before()).nodes().stream()
                  .flatMap(node -> node.status().stream())
                  .anyMatch(List.of(HeapState.LEAKED, HeapState.LOST)::contains))
          .as("a node is marked as leaked or lost")
          .matches(marked -> marked || step.failure().code() != Code.LEAK);
      Clash core = explanation.core().orElseThrow();
      assertThat(core.members()).hasSizeLessThanOrEqualTo(12);
      assertMinimal(core, step.problem().domains());
    }
  }

  @Test
  void theCoreOfALargeStateComesFromAFewOfItsNodes(@TempDir Path folder) throws IOException {
    StringBuilder walk = new StringBuilder();
    StringBuilder uses = new StringBuilder();
    for (int i = 1; i <= 16; i++) {
      walk.append("Node n%d = n%d.next; if (n%1$d == null) return;\n".formatted(i, i - 1));
      uses.append("n%d.key = 0;\n".formatted(i - 1));
    }
    String program =
        """
        struct Node { int key; Node next; }
        Node<rcuRoot> head;
        void cut() {
          RCUWrite head.next as n0 in {
            if (n0 == null) return;
            %s n15.next = null;
            %s Sync; Free(n16);
          }
        }
        """
            .formatted(walk, uses);
    Subject subject = Subject.of(Files.writeString(folder.resolve("cut.rcu"), program).toString());
    Triple step = subject.illTyped().get(0);
    Domains domains = step.problem().domains();
    Account account = failure(subject.theory(), step).orElseThrow();
    Clash core = account.core().orElseThrow();
    assertMinimal(core, domains);

    Goal goal = account.obligation().goal();
    Term broken = goal.fact().formula();
    Dialect dialect = Dialect.of(subject.theory(), domains);
    Structure model = RealState.refuting(step, goal, dialect, Limits.DEFAULT).orElseThrow().model();
    Diagram whole = new Diagram(model, new Labels(model, step.caption(), dialect));
    assertThat(whole.excerpt(broken).orElseThrow().about(broken, domains, false))
        .hasSizeLessThan(whole.about(broken, domains, false).size() / 5)
        .containsAll(
            core.members().stream()
                .filter(member -> member.origin() == Clash.Basis.STATE)
                .map(Clash.Cited::fact)
                .toList());
  }

  @Test
  void aProofsCoreIsMinimalAndNamesTheInvariantsThatItNeeds() {
    Subject subject = Subject.of("corpus/bag.rcu");
    Triple free =
        subject.triples().stream()
            .filter(triple -> triple.caption().rule().equals("T-Free"))
            .findFirst()
            .orElseThrow();
    List<Outcome> outcomes = prover.prove(List.of(free.problem()), settled -> {}).get(0);
    Map<String, Clash> cores = new HashMap<>();
    for (int i = 0; i < outcomes.size(); i++) {
      Obligation obligation = free.obligations().get(i);
      Clash core =
          new Investigator(prover, subject.theory())
              .explain(free, obligation, outcomes.get(i))
              .core()
              .orElseThrow();
      assertMinimal(core, free.problem().domains());
      cores.put(Telling.shortName(obligation), core);
    }
    assertThat(cores.get("WITR").members())
        .extracting(member -> member.fact().name())
        .contains("IFL", "FLD", "freeable");
  }

  @Test
  void aContradictionsCoreIsMinimal() {
    Subject subject = Subject.of("corpus/bag.rcu");
    Investigator explainer = new Investigator(prover, subject.theory());
    Problem problem = subject.triples().get(1).problem();
    assertThat(explainer.contradiction(problem)).isEmpty();
    Term rootIsNull = Terms.equal(Names.ROOT, Names.NULL);
    Clash core =
        explainer
            .contradiction(
                new Problem(
                    "odd",
                    problem.domains(),
                    problem.background(),
                    List.of(new Fact("odd", "", rootIsNull)),
                    List.of(),
                    List.of(),
                    List.of()))
            .orElseThrow();
    assertMinimal(core, problem.domains());
    assertThat(core.members())
        .extracting(Clash.Cited::origin)
        .contains(Clash.Basis.THEORY, Clash.Basis.ENVIRONMENT);
  }

  @Test
  void aCounterexampleHasNoNodeOrThreadToSpareAndEveryField() {
    Witness lost = counterexample("corpus/trees/lost_subtree.rcu");
    assertThat(lost.before().nodes()).hasSize(3).allMatch(node -> node.fields().size() == 2);
    assertThat(lost.before().threads()).hasSize(1);
    assertThat(node(lost.after().orElseThrow(), "n1").status()).containsExactly(HeapState.LOST);

    Witness early = counterexample("corpus/lists/no_grace_period.rcu");
    assertThat(early.before().threads()).hasSize(2);
    HeapState.Location freed = node(early.after().orElseThrow(), "first");
    assertThat(freed.status()).containsExactly(HeapState.FREED);
    assertThat(freed.readers()).containsExactly("t1");
  }

  @Test
  void aNodeHasTheFieldsOfItsOwnStruct() {
    assertThat(counterexample("corpus/tables/bucket_dropped_with_entries.rcu").before().nodes())
        .extracting(
            node ->
                node.struct() + " " + node.fields().stream().map(HeapState.Arrow::field).toList())
        .containsExactlyInAnyOrder(
            "Map [buckets]", "Bucket [entries, Bucket.next]", "Entry [Entry.next]");
  }

  @Test
  void aRuleIsExplainedOverAnyFields() {
    Theory theory = Theories.load("repaired").without("T-UnlinkH.other-fields-null");
    Triple rule =
        Soundness.of(theory).stream()
            .filter(claim -> claim.name().equals("T-UnlinkH"))
            .findFirst()
            .orElseThrow()
            .triple();
    Account explanation = failure(theory, rule).orElseThrow();
    assertThat(node(explanation.counterexample().orElseThrow().before(), "z").fields())
        .extracting(HeapState.Arrow::field)
        .hasSize(2)
        .contains("g");
    assertMinimal(explanation.core().orElseThrow(), Domains.OPEN);
  }

  @Test
  void aModelIsNotBelievedUntilItIsEvaluatedAgain() {
    Subject subject = Subject.of("corpus/trees/lost_subtree.rcu");
    Triple step = subject.illTyped().get(0);
    Dialect dialect = Dialect.of(subject.theory(), step.problem().domains());
    Logic logic = dialect.logic();
    Goal goal = failure(subject.theory(), step).orElseThrow().obligation().goal();
    Structure model = RealState.refuting(step, goal, dialect, Limits.DEFAULT).orElseThrow().model();
    List<State> plain = List.of(logic.state());
    assertThat(RealState.checked(model, List.of(goal.fact().formula()), plain, dialect)).isEmpty();

    Term.Apply loop = (Term.Apply) logic.state().read("above", List.of(Names.ROOT, Names.ROOT));
    int root = model.evaluate(Names.ROOT);
    Structure invented = model.with(loop.symbol(), Map.of(List.of(root, root), 1));
    assertThat(RealState.checked(invented, List.of(loop), plain, dialect).orElseThrow().walked())
        .isFalse();
  }
}
