package vcgen.verifier.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import vcgen.encoding.Answer;
import vcgen.encoding.Limit;
import vcgen.encoding.Limits;
import vcgen.encoding.Outcome;
import vcgen.encoding.Verdict;
import vcgen.frontend.Frontend;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.Span;
import vcgen.invariants.theory.Theories;
import vcgen.obligations.Triple;
import vcgen.verifier.Pop;
import vcgen.verifier.evidence.Remedy;
import vcgen.verifier.result.Caveat;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.Decided;
import vcgen.verifier.result.FunctionResult;
import vcgen.verifier.result.Issue;
import vcgen.verifier.result.StructureResult;

/** "Verified" needs every one of its conditions, whatever the type checker says. */
class ConclusionsTest {
  private static final Outcome PROVED =
      new Outcome(Verdict.PROVED, null, Outcome.Route.DIRECT, Duration.ZERO);
  private static final Answer CONSISTENT =
      new Answer(Answer.Status.SATISFIABLE, null, Duration.ZERO);

  private final Program pop = Frontend.parse(new Source("test.rcu", Pop.SAFE));

  /** The steps of a program, with every obligation counted as proved. */
  private static List<Decided> proved(Program program) {
    Typing typing = TypeChecker.check(program, new TypeChecker.Options(false, false));
    List<Decided> steps = new ArrayList<>();
    for (Triple triple : Lowered.of(program, typing, Theories.load("repaired"), false).triples()) {
      steps.add(new Decided(triple, Collections.nCopies(triple.kinds().size(), PROVED)));
    }
    return steps;
  }

  @Test
  void anInconsistentOrUncheckedTheoryVerifiesNothing() {
    List<Decided> steps = proved(pop);
    assertThat(Conclusions.ofSteps(steps, CONSISTENT)).isEqualTo(Conclusion.VERIFIED);

    Answer inconsistent = new Answer(Answer.Status.UNSATISFIABLE, null, Duration.ZERO);
    assertThat(Conclusions.ofSteps(steps, inconsistent)).isEqualTo(Conclusion.REJECTED);
    assertThat(firstIssue(steps, inconsistent).message()).contains("inconsistent");

    Answer unchecked = new Answer(Answer.Status.UNKNOWN, Limit.TIMEOUT, Duration.ZERO);
    assertThat(Conclusions.ofSteps(steps, unchecked)).isEqualTo(Conclusion.UNDECIDED);
    assertThat(firstIssue(steps, unchecked).evidence()).containsExactly(Remedy.RAISE_TIMEOUT);
  }

  private static Issue firstIssue(List<Decided> steps, Answer consistency) {
    return Failures.of(List.of(), steps, consistency, Limits.DEFAULT).get(0).finding();
  }

  @Test
  void aRefutedSideConditionRejectsEveryFunction() {
    List<Decided> steps = proved(pop);
    Triple first = steps.get(0).triple();
    assertThat(first.function()).isEmpty();
    Outcome refuted = new Outcome(Verdict.REFUTED, null, Outcome.Route.DIRECT, Duration.ZERO);
    steps.set(0, new Decided(first, Collections.nCopies(first.kinds().size(), refuted)));
    assertThat(Conclusions.ofSteps(steps, CONSISTENT)).isEqualTo(Conclusion.REJECTED);
    assertThat(Conclusions.ofFunctions(Slice.of(pop), pop, steps, CONSISTENT))
        .extracting(FunctionResult::conclusion)
        .containsExactly(Conclusion.REJECTED);
  }

  @Test
  void aStepWhosePremiseFailsIsNoPassWhateverItsCaptionSays() {
    Triple.Caption blank = new Triple.Caption("", "", null, "", "", "", Map.of(), null);
    List<Decided> steps = new ArrayList<>();
    for (Decided step : proved(Frontend.parse(new Source("test.rcu", Pop.HASTY)))) {
      Triple old = step.triple();
      steps.add(
          new Decided(
              new Triple(
                  blank, old.problem(), old.kinds(), old.after(), old.function(), old.failure()),
              step.outcomes()));
    }
    assertThat(Conclusions.ofSteps(steps, CONSISTENT)).isEqualTo(Conclusion.REJECTED);
  }

  @Test
  void caveatsWeakenAProofAndAnErrorOutranksThem() {
    List<Caveat> caveat = List.of(new Caveat("kind", "message", null));
    Slice inferred = new Slice("head", Optional.of(pop), false, List.of(), caveat, true, List.of());
    Slice partial = new Slice("head", Optional.of(pop), false, List.of(), List.of(), false, caveat);
    assertThat(Conclusions.ofStructure(inferred, List.of(), Conclusion.VERIFIED))
        .isEqualTo(Conclusion.CONDITIONAL);
    assertThat(Conclusions.ofStructure(inferred, List.of(), Conclusion.UNDECIDED))
        .isEqualTo(Conclusion.UNDECIDED);
    assertThat(Conclusions.ofStructure(partial, List.of(), Conclusion.VERIFIED))
        .isEqualTo(Conclusion.UNSUPPORTED);
    assertThat(
            Conclusions.ofStructure(partial, List.of(Issue.error("leak", "")), Conclusion.VERIFIED))
        .isEqualTo(Conclusion.REJECTED);
  }

  @Test
  void aStructureThatIsOnlyReadDecidesItsFileOnlyIfItFails() {
    Slice foreign =
        new Slice("head", Optional.of(pop), true, List.of(), List.of(), false, List.of());
    assertThat(List.of(Conclusion.VERIFIED, Conclusion.UNSUPPORTED, Conclusion.REJECTED))
        .extracting(
            conclusion ->
                Conclusions.ofFile(List.of(new Draft(foreign).finish(conclusion)), List.of()))
        .containsExactly(Conclusion.NO_STRUCTURE, Conclusion.NO_STRUCTURE, Conclusion.REJECTED);
  }

  @Test
  void codeThatIsNotModelledIsAReasonAndNeverAPass() {
    Diagnostic trap =
        new Diagnostic(
            Diagnostic.Severity.ERROR,
            Code.UNSUPPORTED,
            new Span(3, 1, 1),
            "odd (timer)",
            List.of(),
            null,
            null);
    Draft draft = new Draft(Slice.of(pop));
    draft.add(Issue.of(trap));
    StructureResult result = draft.finish(Conclusion.VERIFIED);
    assertThat(result.conclusion()).isEqualTo(Conclusion.UNSUPPORTED);
    assertThat(result.reasons()).containsExactly(new Caveat("timer", "odd", trap.span()));

    Decided step = proved(pop).get(0);
    Triple old = step.triple();
    Triple trapped =
        new Triple(old.caption(), old.problem(), old.kinds(), old.after(), "pop", trap);
    assertThat(Conclusions.ofSteps(List.of(new Decided(trapped, step.outcomes())), CONSISTENT))
        .isEqualTo(Conclusion.UNSUPPORTED);
  }
}
