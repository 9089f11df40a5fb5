package vcgen.verifier.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Language;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Source;
import vcgen.verifier.Monitor;
import vcgen.verifier.Verifier;
import vcgen.verifier.VerifierOptions;
import vcgen.verifier.result.Caveat;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.Issue;
import vcgen.verifier.result.SourceResult;

/** What the type checker chooses, beside derivations, is limited or shown. */
class UntrustedTypingTest {
  private static final Source BATCH =
      new Source(
          "batch.rcu",
          """
          struct Node { Node next, batch; } Node<rcuRoot> head;
          void pop() { WriteBegin; Node a = head.next; Node b = null;
            if (a != null) { head.next = a.next; a.batch = b; b = a.batch; }
            WriteEnd; FreeRcu(a); }
          """);

  @Test
  void aHiddenFieldGetsANote() {
    try (Verifier verifier = new Verifier()) {
      SourceResult result =
          verifier.judge(BATCH, Verifier.Depth.TYPES, VerifierOptions.DEFAULT, Monitor.NONE);
      assertThat(result.conclusion()).isEqualTo(Conclusion.WELL_TYPED);
      assertThat(result.issues())
          .extracting(Issue::message)
          .singleElement()
          .asString()
          .startsWith("`batch` is taken to link private lists only");
    }
  }

  @Test
  void inCItIsAnAssumption() {
    Program rcu = Frontend.parse(BATCH);
    Program c =
        new Program(
            BATCH,
            rcu.structs(),
            rcu.heads(),
            rcu.entryPoints(),
            List.of(),
            Set.of(),
            Language.KERNEL);
    Draft draft = new Draft(Slice.of(c));
    Set<Field> hidden = Set.of(new Field("Node", "batch", "Node"));
    PrivateLists.show(c, new Policy(Map.of(), hidden, Set.of(), Map.of(), Set.of()), draft);
    assertThat(draft.finish(Conclusion.VERIFIED).assumptions())
        .extracting(Caveat::kind)
        .containsExactly("private-list");
  }

  @Test
  void itPicksOnlyAmongTheSoundTheories() {
    assertThat(TheoryShelf.sound("counted")).isEqualTo("counted");
    assertThatThrownBy(() -> TheoryShelf.sound("published")).hasMessageContaining("published");
    assertThatThrownBy(() -> TheoryShelf.sound("mine.theory")).hasMessageContaining("mine.theory");
  }
}
