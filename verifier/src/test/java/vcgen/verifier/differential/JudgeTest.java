package vcgen.verifier.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.encoding.Outcome;
import vcgen.encoding.Verdict;
import vcgen.frontend.source.Source;
import vcgen.verifier.differential.Lookout.Sighting;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.Decided;
import vcgen.verifier.result.StructureResult;

/** The differential tests would catch each kind of bug. */
class JudgeTest {
  private static final Judge JUDGE = new Judge();
  private static final String POP =
      "WriteBegin; N x = root.next; if (x != null) { root.next = x.next; %s } WriteEnd;";
  private static final String SAFE = "Sync; Free(x);";

  @AfterAll
  static void close() {
    JUDGE.close();
  }

  private static Source source(String tail) {
    return new Source(
        "t.rcu", "struct N { N next; } N root; void f() { " + POP.formatted(tail) + " }");
  }

  private static StructureResult prove(String tail) {
    return JUDGE.prove(source(tail)).structures().get(0);
  }

  private static Agreement compare(StructureResult result, Conclusion said, List<Decided> steps) {
    Sighting sighting = new Lookout().search(result);
    return Judge.compare(said, result.issues(), steps, sighting).agreement();
  }

  private static List<Decided> all(Verdict verdict, StructureResult result) {
    Outcome outcome = new Outcome(verdict, null, Outcome.Route.DIRECT, Duration.ZERO);
    return result.workings().steps().stream()
        .map(s -> new Decided(s.triple(), Collections.nCopies(s.outcomes().size(), outcome)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Free(x);", "Sync; Free(x); Free(x);", "Sync; x.next.next = null;"})
  void aProverThatProvedEverythingWouldBeCaught(String tail) {
    StructureResult result = prove(tail);

    assertThat(JUDGE.rule(source(tail)).agreement()).isEqualTo(Agreement.FAULTY);
    assertThat(compare(result, Conclusion.REJECTED, all(Verdict.PROVED, result)))
        .isEqualTo(Agreement.PROVER_BUG);
  }

  @Test
  void aProofOfAFaultyProgramWouldBeCaught() {
    StructureResult result = prove("Free(x);");

    assertThat(compare(result, Conclusion.VERIFIED, all(Verdict.PROVED, result)))
        .isEqualTo(Agreement.SOUNDNESS_BUG);
  }

  @Test
  void aWellTypedStepThatIsRefutedOrUndecidedWouldBeCaught() {
    StructureResult result = prove(SAFE);

    assertThat(compare(result, Conclusion.REJECTED, all(Verdict.REFUTED, result)))
        .isEqualTo(Agreement.CHECKER_BUG);
    assertThat(compare(result, Conclusion.UNDECIDED, all(Verdict.UNDECIDED, result)))
        .isEqualTo(Agreement.UNDECIDED);
  }

  @Test
  void aSearchThatIsCutShortIsCountedApart() {
    Sighting cut = new Sighting(Optional.empty(), true);

    assertThat(JUDGE.rule(source(SAFE)).agreement()).isEqualTo(Agreement.VERIFIED);
    assertThat(Judge.compare(Conclusion.VERIFIED, List.of(), List.of(), cut).agreement())
        .isEqualTo(Agreement.VERIFIED_CUT_SHORT);
    assertThat(Judge.compare(Conclusion.REJECTED, List.of(), List.of(), cut).agreement())
        .isEqualTo(Agreement.REJECTED_CUT_SHORT);
  }
}
