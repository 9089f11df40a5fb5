package vcgen.cli.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import vcgen.cli.Run;

class ExploreCommandTest {
  private static final String EARLY_FREE = "corpus/lists/no_grace_period.rcu";
  private static final String LIST = "struct Node { int key; Node next; } Node head;\n";

  @Test
  void aRunIsAnErrorWithItsScheduleAndHeap() {
    Run run = Run.of("--explore", "--format", "json", EARLY_FREE);
    JsonNode error = run.json().at("/files/0/diagnostics/0");

    assertThat(run.exit()).isEqualTo(1);
    assertThat(error.get("code").asText() + ":" + error.get("line")).isEqualTo("early-free:10");
    assertThat(error.at("/run/threads")).map(JsonNode::asText).containsExactly("any reader", "pop");
    assertThat(error.at("/run/steps").findValuesAsText("action")).contains("Free(first)");
    assertThat(error.at("/run/initialHeap/0/fields/next").asText()).isEqualTo("n1");
    assertThat(error.at("/run/heap/1/status").asText()).isEqualTo("freed");
  }

  @Test
  void withNoRunItGivesItsBoundsAndNeverSaysVerified() {
    Run run = Run.of("--explore", "--threads", "1", "--nodes", "2", EARLY_FREE);

    assertThat(run.exit()).isZero();
    assertThat(run.out())
        .contains("--threads 1 --nodes 2 --states 1000000", "no fault found")
        .doesNotContain("verified");
  }

  @Test
  void aSearchThatIsCutShortSaysSo() {
    assertThat(Run.of("--explore", "--states", "3", EARLY_FREE).out())
        .contains("stopped at the limit on states");
  }

  @Test
  void eachErrorOfARejectedFileGetsTheRunOfItsOwnFunction() {
    String text =
        LIST + "void f() { ReadBegin; }\nvoid g() { WriteBegin; head.next = head; WriteEnd; }\n";
    JsonNode errors =
        Run.withInput(text, "--format", "json", "-").json().at("/files/0/diagnostics");

    assertThat(errors).map(error -> error.at("/run/threads/0").asText()).containsExactly("f", "g");
  }

  @Test
  void aRejectedFileThatCannotFaultGetsTheBoundsInstead() {
    JsonNode file =
        Run.of("--format", "json", "corpus/lists/published_too_soon.rcu").json().at("/files/0");

    assertThat(file.findValues("run")).isEmpty();
    assertThat(file.at("/exploration/maxStates").asInt()).isEqualTo(30_000);
  }

  @Test
  void anErrorWithNoRunSaysThatItMayBeALimitAndItsStateUnreachable() {
    String safe = "corpus/lists/published_too_soon.rcu";

    assertThat(Run.of(safe).out())
        .contains("this may be a limit of the rules", "those runs never reach it");
    assertThat(
            Run.of("--format", "json", safe).json().findValue("noRun").get("complete").asBoolean())
        .isTrue();
    assertThat(Run.of(EARLY_FREE).out()).doesNotContain("limit of the rules");
    assertThat(Run.of("corpus/annotations/wrong_path.rcu").out())
        .doesNotContain("limit of the rules");
  }

  @Test
  void aGuessIsMarkedInTextAndJson() {
    String text = LIST + "void f() { Node n = new; n.key = 0; if (n.key == 0) Free(n); }\n";
    JsonNode run =
        Run.withInput(text, "--explore", "--format", "json", "-").json().findValue("run");

    assertThat(Run.withInput(text, "--explore", "-").out())
        .contains("(a guess)  <- fault", "rests on a guess about untracked data");
    assertThat(run.get("caveat").asText()).contains("at line 2");
    assertThat(run.findValuesAsText("mark")).containsExactly("cause", "fault");
    assertThat(run.findValuesAsText("guess")).containsExactly("true");
  }

  @Test
  void theRunIsInSarifToo() {
    assertThat(
            Run.of("--format", "sarif", EARLY_FREE)
                .json()
                .at("/runs/0/results/0/properties/run/fault")
                .asText())
        .isEqualTo("early-free");
  }
}
