package vcgen.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import vcgen.cli.Programs;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.FunctionSummary;
import vcgen.encoding.Answer;
import vcgen.encoding.Limit;
import vcgen.encoding.Limits;
import vcgen.encoding.Outcome;
import vcgen.encoding.Verdict;
import vcgen.frontend.Frontend;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Source;
import vcgen.invariants.theory.Theories;
import vcgen.obligations.Triple;

/** "Verified" needs every one of its conditions, whatever the type checker says. */
class VerdictsTest {
  private static final Outcome PROVED =
      new Outcome(Verdict.PROVED, null, Outcome.Route.DIRECT, Duration.ZERO);
  private static final Answer CONSISTENT =
      new Answer(Answer.Status.SATISFIABLE, null, Duration.ZERO);

  /** A program whose type errors are hidden, and whose obligations all count as proved. */
  private record Case(Program program, FileResult typed, List<Judged> judged) {
    static Case of(String text) {
      Program program = Frontend.parse(new Source("test.rcu", text));
      Typing typing = TypeChecker.check(program, new TypeChecker.Options(false, false));
      List<Judged> judged = new ArrayList<>();
      for (Triple triple :
          Lowered.of(program, typing, Theories.load("repaired"), false).triples()) {
        judged.add(new Judged(triple, Collections.nCopies(triple.kinds().size(), PROVED)));
      }
      return new Case(
          program, FileResult.of(program.source(), FileVerdict.WELL_TYPED, List.of()), judged);
    }

    FileResult result(Answer consistency) {
      return Verdicts.ofProof(
          typed,
          program,
          judged,
          consistency,
          Failures.of(typed, judged, consistency, Limits.DEFAULT).stream()
              .map(Failures.Failure::finding)
              .toList());
    }
  }

  @Test
  void anInconsistentOrUncheckedTheoryVerifiesNothing() {
    Case pop = Case.of(Programs.POP);
    assertThat(pop.result(CONSISTENT).verdict()).isEqualTo(FileVerdict.VERIFIED);

    FileResult inconsistent =
        pop.result(new Answer(Answer.Status.UNSATISFIABLE, null, Duration.ZERO));
    assertThat(inconsistent.verdict()).isEqualTo(FileVerdict.REJECTED);
    assertThat(inconsistent.errors().get(0).message()).contains("inconsistent");

    FileResult unchecked =
        pop.result(new Answer(Answer.Status.UNKNOWN, Limit.TIMEOUT, Duration.ZERO));
    assertThat(unchecked.verdict()).isEqualTo(FileVerdict.UNDECIDED);
    assertThat(unchecked.errors().get(0).help()).contains("--timeout");
  }

  @Test
  void aRefutedSideConditionRejectsEveryFunction() {
    Case pop = Case.of(Programs.POP);
    Triple first = pop.judged().get(0).triple();
    assertThat(first.function()).isEmpty();
    Outcome refuted = new Outcome(Verdict.REFUTED, null, Outcome.Route.DIRECT, Duration.ZERO);
    pop.judged().set(0, new Judged(first, Collections.nCopies(first.kinds().size(), refuted)));

    FileResult result = pop.result(CONSISTENT);
    assertThat(result.verdict()).isEqualTo(FileVerdict.REJECTED);
    assertThat(result.functions())
        .extracting(FunctionSummary::verdict)
        .containsExactly(FileVerdict.REJECTED);
  }

  @Test
  void aStepWhosePremiseFailsIsNoPassEvenIfNoErrorWasReported() {
    assertThat(Case.of(Programs.HASTY_POP).result(CONSISTENT).verdict())
        .isEqualTo(FileVerdict.REJECTED);
  }
}
