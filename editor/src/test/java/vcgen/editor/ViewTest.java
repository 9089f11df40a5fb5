package vcgen.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.editor.SessionTest.HASTY;
import static vcgen.editor.SessionTest.POP;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hovers, code lenses and places. */
class ViewTest {
  private static final Client EDITOR = Client.started();
  private static final String READER =
      """
      int keyOf(Node node) { return node.key; }
      void peek() {
        ReadBegin;
        Node top = head.next;
        if (top != null) keyOf(top);
        ReadEnd;
      }
      """;

  @AfterAll
  static void leave() throws IOException {
    EDITOR.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      first = head   | first: rcuItr next {}, or null
      first != null  | first: rcuItr next {}, or null
      first.next     | first: rcuItr next {}
      first);        | first: freeable
      top != null    | top: rcuItr, or null
      node.key       | node: rcuItr
      next = first   | ''
      WriteBegin     | ''
      keyOf(top)     | keyOf: checked as part of peek
      """)
  void hoverGivesTheTypeAtThatPlace(String place, String expected) {
    String hover = EDITOR.open("a.rcu", POP + READER).hover(place);
    assertThat(hover.lines().findFirst().orElse("")).isEqualTo(expected);
  }

  @Test
  void hoverExplainsTheTypeThatAnErrorIsAbout() {
    assertThat(EDITOR.open("a.rcu", HASTY).hover("first);"))
        .startsWith("first: unlinked\n")
        .contains("readers may still hold it");
  }

  @Test
  void eachFunctionHasItsVerdictAboveIt() {
    EDITOR.open("a.rcu", POP + READER);
    assertThat(EDITOR.lenses()).containsOnlyKeys(4, 14, 15);
    assertThat(EDITOR.lenses().get(4)).matches("verified, [0-9,]+ obligations");
    assertThat(EDITOR.lenses().get(14)).isEqualTo("checked as part of peek");
    assertThat(EDITOR.hover("pop()")).startsWith("pop: verified");
  }

  @Test
  void nothingIsCalledVerifiedBesideAnError() {
    assertThat(EDITOR.open("a.rcu", HASTY + READER).lenses().values())
        .containsExactly(
            "rejected", "checked as part of peek", "no error here, but `head` is rejected");
  }

  @Test
  void aFunctionAnswersForItsParallelBranches() {
    String both = POP + "void both() { { skip; } || { head.next = null; WriteEnd; } }\n";
    assertThat(EDITOR.open("a.rcu", both).lenses()).containsEntry(14, "rejected");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/* \uD83D\uDE00 */ ", "/* e\u0301\u1100\u1161 */", "\t"})
  void placesAreInTheEditorsUnits(String before) {
    String text = "\uFEFF" + HASTY.replace("Free(", before + "Free(").replace("\n", "\r\n");
    assertThat(EDITOR.textOf(EDITOR.open("a.rcu", text).diagnostics().get(0).getRange()))
        .isEqualTo("Free(first);");
    assertThat(EDITOR.applied(EDITOR.fixes().get(0)))
        .contains("Sync;")
        .doesNotContainPattern("[^\r]\n");
  }
}
