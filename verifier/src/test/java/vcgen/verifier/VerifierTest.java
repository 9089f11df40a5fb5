package vcgen.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import vcgen.encoding.Limits;
import vcgen.encoding.Outcome;
import vcgen.encoding.Verdict;
import vcgen.frontend.source.Source;
import vcgen.invariants.theory.TheoryException;
import vcgen.verifier.evidence.Account;
import vcgen.verifier.evidence.Evidence;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.Issue;
import vcgen.verifier.result.SourceResult;
import vcgen.verifier.result.StructureResult;

class VerifierTest {
  private static final Verifier VERIFIER = new Verifier();
  private static final Source SAFE = new Source("pop.rcu", Pop.SAFE);
  private static final Source HASTY = new Source("pop.rcu", Pop.HASTY);

  @AfterAll
  static void close() {
    VERIFIER.close();
  }

  @Test
  void onlyAProofVerifies() {
    assertThat(Verifier.Depth.values())
        .extracting(
            depth ->
                VERIFIER.judge(SAFE, depth, VerifierOptions.DEFAULT, Monitor.NONE).conclusion())
        .containsExactly(
            Conclusion.WELL_TYPED,
            Conclusion.WELL_TYPED,
            Conclusion.VERIFIED,
            Conclusion.NO_FAULT_FOUND);
    assertThat(Verifier.Depth.values())
        .allMatch(
            depth ->
                VERIFIER.judge(HASTY, depth, VerifierOptions.DEFAULT, Monitor.NONE).conclusion()
                    == Conclusion.REJECTED);
  }

  @Test
  void evidenceComesOnlyIfItIsWanted() {
    assertThat(VERIFIER.verify(HASTY, VerifierOptions.DEFAULT).issues().get(0).evidence())
        .hasAtLeastOneElementOfType(Account.class)
        .hasAtLeastOneElementOfType(Evidence.Interleaving.class);
    VerifierOptions bare = VerifierOptions.DEFAULT.withCounterexamples(false).withRuns(false);
    assertThat(VERIFIER.verify(HASTY, bare).issues().get(0).evidence()).isEmpty();
  }

  @Test
  void badInputIsAResultAndABadTheoryIsThrown() {
    SourceResult result =
        VERIFIER.verify(new Source("bad.rcu", "void f("), VerifierOptions.DEFAULT);
    assertThat(result.conclusion()).isEqualTo(Conclusion.INVALID);
    assertThat(result.issues()).extracting(Issue::code).containsExactly("syntax");
    assertThatThrownBy(() -> VERIFIER.verify(SAFE, VerifierOptions.DEFAULT.withTheory("none")))
        .isInstanceOf(TheoryException.class);
  }

  @Test
  void aCancelledCallThrowsAndTheVerifierGoesOn() {
    Monitor cancelled =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return true;
          }
        };
    assertThatThrownBy(
            () -> VERIFIER.judge(SAFE, Verifier.Depth.PROOF, VerifierOptions.DEFAULT, cancelled))
        .isInstanceOf(CancellationException.class);
    assertThat(VERIFIER.verify(SAFE, VerifierOptions.DEFAULT).conclusion())
        .isEqualTo(Conclusion.VERIFIED);
  }

  @Test
  void aFunctionThatNoCaseEntersGetsAWarning() {
    String test = Pop.HASTY + "void selfTest() { bool debug = false; if (debug) pop(); }\n";
    SourceResult result = VERIFIER.verify(new Source("t.rcu", test), VerifierOptions.DEFAULT);
    assertThat(result.conclusion()).isEqualTo(Conclusion.VERIFIED);
    assertThat(result.issues())
        .singleElement()
        .satisfies(issue -> assertThat(issue.message()).startsWith("`pop` is never checked"));

    String entered =
        Pop.SAFE + "void selfTest() { bool debug = false; if (debug) pop(); pop(); }\n";
    assertThat(VERIFIER.check(new Source("t.rcu", entered), VerifierOptions.DEFAULT).issues())
        .isEmpty();
  }

  @Test
  void aLowLimitLeavesTheSameObligationsUndecidedOnAnyNumberOfThreads() {
    List<List<Verdict>> verdicts = new ArrayList<>();
    for (int jobs : List.of(1, 4)) {
      VerifierOptions low =
          VerifierOptions.DEFAULT.withLimits(new Limits(jobs, 2000, Duration.ofMinutes(1), 0));
      StructureResult structure = VERIFIER.verify(SAFE, low).structures().get(0);
      assertThat(structure.conclusion()).isEqualTo(Conclusion.UNDECIDED);
      assertThat(structure.reasons()).isNotEmpty();
      verdicts.add(
          structure.workings().steps().stream()
              .flatMap(step -> step.outcomes().stream())
              .map(Outcome::verdict)
              .toList());
    }
    assertThat(verdicts.get(0)).isEqualTo(verdicts.get(1));
  }
}
