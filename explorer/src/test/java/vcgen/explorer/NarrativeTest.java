package vcgen.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import vcgen.explorer.Narrative.Mark;
import vcgen.explorer.Narrative.Row;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Source;

class NarrativeTest {
  private static Narrative tell(String body) {
    String text = "struct Node { int key; Node next; } Node head;\nvoid f() {\n" + body + "\n}";
    return Runner.runs(Runner.parse(text), Policy.NONE).get(0).narrative();
  }

  @Test
  void bookkeepingIsLeftOutAndTheFaultIsMarked() {
    Narrative told =
        tell("Sync; WriteBegin; Node x = head.next; if (x) head.next = x.next; Free(x); WriteEnd;");

    assertThat(told.rows().stream().filter(row -> row.thread().equals("f")))
        .map(Row::text)
        .containsExactly(
            "Sync",
            "WriteBegin",
            "x = head.next  (n1)",
            "assume x != null",
            "head.next = x.next  (null)",
            "Free(x)");
    assertThat(told.rows().stream().filter(row -> row.mark() != Mark.NONE))
        .map(row -> row.thread() + " " + row.mark())
        .containsExactly("f BLAMED", "any reader FAULT");
    assertThat(told.caveat()).isNull();
  }

  @Test
  void aLoadKeepsItsRowIfAnotherThreadActsBeforeItIsUsed() {
    Program program =
        Runner.parse(
            "struct Node { int key; Node next; } Node head; void f() { head.next.key = 1; }");
    FaultingRun run = new Explorer(program, Bounds.QUICK, true).explore(1).runs().get(0);

    assertThat(run.narrative().rows())
        .map(Row::text)
        .containsExactly(
            "load head.next  (n1)",
            "unlinks n1",
            "frees n1 after a grace period",
            "write head.next.key");
  }

  @Test
  void aLargerHeapIsPreferredToAThreadThatOnlyAddsANode() {
    Program program =
        Frontend.parse(
            new Source(
                "test.rcu",
                "struct Node { int key; Node next; } Node head;"
                    + " void add() { Node n = new; WriteBegin; n.next = head.next; head.next = n; WriteEnd; }"
                    + " void f() { WriteBegin; Free(head.next); WriteEnd; }"));
    Narrative told =
        new Explorer(program, Bounds.QUICK, false).explore(1).runs().get(0).narrative();

    assertThat(told.threads()).containsExactly("f");
    assertThat(told.start()).containsExactly("head {next -> n1}", "n1 {}");
  }

  @Test
  void aRunThatRestsOnAGuessSaysSo() {
    Narrative told = tell("Node n = new;\nn.key = 0;\nif (n.key == 0) Free(n);");

    assertThat(told.rows().stream().filter(Row::guess))
        .map(Row::text)
        .containsExactly("assume !(n.key == 0)  (a guess)");
    assertThat(told.caveat()).contains("rests on a guess about untracked data, at line 5");
  }
}
