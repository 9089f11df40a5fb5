package vcgen.cli.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
  void aRunOfCShowsTheFilesOwnLinesAndCalls(@TempDir Path folder) throws IOException {
    String text =
        """
        #include <linux/rculist.h>
        #include <linux/slab.h>
        #include <linux/mutex.h>
        struct job { int id; struct list_head link; };
        static LIST_HEAD(jobs);
        static DEFINE_MUTEX(lock);
        void add(void) {
          struct job *j = kmalloc(sizeof(*j), GFP_KERNEL);
          if (!j) return;
          mutex_lock(&lock);
          list_add_rcu(&j->link, &jobs);
          synchronize_rcu();
          list_del_rcu(&j->link);
          mutex_unlock(&lock);
          kfree(j);
        }
        """;
    Path file = Files.writeString(folder.resolve("jobs.c"), text);

    assertThat(Run.of("--explore", "--full", file.toString()).out())
        .contains(
            "from jobs {}",
            "10: mutex_lock(&lock)",
            "12: synchronize_rcu()",
            "node = &jobs",
            "node = *node  (n1)",
            "15: kfree(j)  <- cause")
        .containsOnlyOnce("11: list_add_rcu(&j->link, &jobs)")
        .doesNotContain("Sync", "Free", "WriteBegin", "ReadBegin", "guess");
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
