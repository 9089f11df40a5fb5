package vcgen.cli.explain;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vcgen.cli.Run;

/** Explanations as the command shows them. */
class ExplanationReportTest {
  private static final String LIST = "struct Node { int key; Node next; }\nNode<rcuRoot> head;\n";
  private static final String EARLY = "corpus/lists/no_grace_period.rcu";

  @TempDir Path folder;

  private static JsonNode diagnostics(Run run) {
    return run.json().at("/files/0/diagnostics");
  }

  private String theory(String text) throws IOException {
    return Files.writeString(folder.resolve("own.theory"), "extends repaired\n" + text).toString();
  }

  @Test
  void jsonHasTheObligationTheCoreAndBothStates() {
    JsonNode error =
        diagnostics(Run.of("--format", "json", "corpus/config/swap_without_wait.rcu")).get(0);
    assertThat(error.get("obligation").asText()).endsWith(":T-Free/WITR");
    assertThat(error.get("alsoRefuted").toString()).contains("HD");
    assertThat(error.at("/core/0").asText()).isEqualTo("thread t1 observes `old`");
    assertThat(error.at("/counterexample/before/nodes/1/status/0").asText()).isEqualTo("unlinked");
    assertThat(error.at("/counterexample/after/nodes/1/status/0").asText()).isEqualTo("FREED");
  }

  @Test
  void aNodeFreedInTheTreeLeadsWithItsDanglingField() {
    Run run =
        Run.withInput(
            LIST + "void f() { WriteBegin; Node a = head.next; if (a != null) Free(a); WriteEnd; }",
            "-");
    assertThat(run.out())
        .contains("refuted: f:3:T-Free/HD", "also refuted: WITR", "next: a [FREED]");
  }

  @Test
  void theOutputDoesNotDependOnJobs() {
    String[] files = {
      EARLY, "corpus/trees/copy_misses_a_child.rcu", "corpus/tables/entry_in_two_buckets.rcu"
    };
    assertThat(Run.of("--jobs", "1", files[0], files[1], files[2]).out())
        .contains("core:")
        .isEqualTo(Run.of("--jobs", "3", files[0], files[1], files[2]).out());
  }

  @Test
  void aSafeStepThatTheRulesRejectIsStillRejected() {
    String program =
        LIST
            + """
            void f() {
              WriteBegin;
              Node cur = head;
              while (cur.key > 0 && cur.next != null) cur = cur.next;
              Node next = cur.next;
              if (head.next == null) Free(next);
              WriteEnd;
            }
            """;
    Run run = Run.withInput(program, "-");
    assertThat(run.exit()).isOne();
    assertThat(run.out()).contains("the rules are too weak here", "rewrite: ");
    assertThat(Run.of(EARLY).out()).doesNotContain("too weak");
  }

  @Test
  void anUndecidedStepIsNotCalledSafe() {
    assertThat(Run.of("--rlimit", "1", EARLY).out())
        .contains("Z3 reached --rlimit on pop:10:T-Free/")
        .doesNotContain("too weak");
  }

  @Test
  void explainShowsProvedAndRefutedObligationsAlike() {
    JsonNode shown =
        Run.of("--explain", "T-Free/W", "--format", "json", EARLY)
            .json()
            .at("/files/0/explanations");
    assertThat(shown)
        .extracting(
            one ->
                one.get("verdict").asText()
                    + " "
                    + one.has("core")
                    + " "
                    + one.has("counterexample"))
        .contains("proved true false", "refuted true true");
    assertThat(Run.of("--explain", "nothing like it", EARLY).out())
        .contains("no obligation has `nothing like it` in its name");
  }

  @Test
  void deadCodeIsANoteWithItsCore() {
    String program =
        LIST
            + "void f() { WriteBegin; Node a = head.next;\nif (a != null) {\nif (a == null) skip; }\nWriteEnd; }";
    Run run = Run.withInput(program, "--vacuity", "--format", "json", "-");
    assertThat(run.exit()).isZero();
    assertThat(diagnostics(run)).hasSize(1);
    JsonNode note = diagnostics(run).get(0);
    assertThat(note.get("severity").asText() + " " + note.get("line")).isEqualTo("note 5");
    assertThat(note.get("core"))
        .extracting(JsonNode::asText)
        .containsExactly("`a` is not null (line 3)", "assume a == null");
  }

  @Test
  void aUsersOwnSymbolsAppearInTheCounterexample() throws IOException {
    String theory =
        theory(
            "ghost pinned(Loc) \"the node must stay\"\ninvariant PIN \"a pinned node is allocated\": forall o :: pinned(o) -> alloc(o)\n");
    Run run = Run.of("--theory", theory, "corpus/lists/one_cursor.rcu", "corpus/bag.rcu");
    assertThat(run.exit()).isOne();
    assertThat(run.out())
        .contains("T-Free/PIN, that a pinned node is allocated", "state  `pinned(cur)`");
  }

  @Test
  void anUnstableFactShowsTheOtherThreadsStep() throws IOException {
    String theory =
        theory("rely tree(t) \"any step\": true\nrely detached(t) \"any step\": true\n");
    Run run =
        Run.withInput(
            LIST
                + "void f() { WriteBegin; Node a = head.next; if (a != null) a.key = 1; WriteEnd; }",
            "--theory",
            theory,
            "-");
    assertThat(run.out())
        .contains("refuted: f:3:stable", "before:", "after:", "core:")
        .doesNotContain("Z3 found no");
  }
}
