package vcgen.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.editor.SessionTest.HASTY;
import static vcgen.editor.SessionTest.POP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.CodeAction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fix that is offered for a file's only error must make Z3 prove the file. */
class QuickFixTest {
  private static final Client EDITOR = Client.started();

  @AfterAll
  static void leave() throws IOException {
    EDITOR.close();
  }

  static void assertFixes(Client editor, String name, String text, String title) {
    List<CodeAction> fixes = editor.open(name, text).fixes();
    assertThat(fixes).anySatisfy(fix -> assertThat(fix.getTitle()).contains(title));
    for (String fixed : fixes.stream().map(editor::applied).toList()) {
      assertThat(editor.change(fixed).lenses().values())
          .as(fixed)
          .anyMatch(lens -> lens.matches("(verified|conditional).*"))
          .noneMatch(lens -> lens.matches(".*(rejected|undecided|unsupported|not proved).*"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      lists/no_grace_period             | Wait for readers first
      config/swap_without_wait          | FreeRcu(old);
      config/retired_twice              | Remove the second free
      config/old_one_dropped            | Keep `global.current` in a variable
      queues/leak_on_error_path         | Add `Free(job);`
      queues/return_before_free         | Add `Sync; Free(front);`
      stacks/never_freed                | Add `Free(top);`
      lists/published_too_soon          | Move `node.next = rest;`
      tables/replacement_drops_the_rest | Add `route.next = old.next;`
      stacks/value_after_free           | Move `Free(top);`
      config/written_after_publishing   | Move `WriteEnd;`
      stacks/pop_of_empty               | Test `top != null`
      sets/tests_in_wrong_order         | Test `cur != null`
      sections/early_return             | Add `ReadEnd;`
      sections/wrong_end                | Write `ReadEnd;`
      sections/wait_while_reading       | Wait after `ReadEnd;`
      sections/reader_unlinks           | Use `WriteBegin;`
      sections/walk_without_section     | between `ReadBegin;` and `ReadEnd;`
      annotations/wrong_path            | Leave this out
      invalid/c_arrow                   | Write `.`
      invalid/missing_semicolon         | Add `;`
      """)
  void mendsAProgramOfTheCorpus(String name, String title) throws IOException {
    assertFixes(EDITOR, "a.rcu", Files.readString(Path.of("corpus", name + ".rcu")), title);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      null        | NULL              | Write `null`
      Sync        | synchronize_rcu() | Write `Sync;`
      Free(first) | kfree(first)      | Write `Free(first);`
      void        | static void       | Remove `static`
      WriteEnd;   | ''                | Add `WriteEnd;`
      """)
  void mendsAHabitOrAnOmission(String right, String wrong, String title) {
    assertFixes(EDITOR, "a.rcu", POP.replace(right, wrong), title);
  }

  @Test
  void aFixKeepsTheLayout() {
    assertThat(EDITOR.applied(EDITOR.open("a.rcu", HASTY).fixes().get(0))).isEqualTo(POP);
  }

  @Test
  void aBodyWithoutBracesGetsThem() {
    String loose =
        POP.replace(
                "Free(first);", "if (first.key > 0)\n      Free(first);\n    else FreeRcu(first);")
            .replace("    Sync;\n", "");
    assertThat(EDITOR.applied(EDITOR.open("a.rcu", loose).fixes().get(0)))
        .contains("if (first.key > 0) {\n      Sync;\n      Free(first);\n    }\n    else");
  }

  /** The usual remedy for each of these errors leaves the program wrong. */
  @ParameterizedTest
  @ValueSource(
      strings = {"sets/frees_published_node", "lists/steps_through_freed", "stacks/freed_twice"})
  void aFixThatDoesNotWorkIsNotOffered(String name) throws IOException {
    EDITOR.open("a.rcu", Files.readString(Path.of("corpus", name + ".rcu")));
    assertThat(EDITOR.diagnostics()).isNotEmpty();
    assertThat(EDITOR.fixes()).isEmpty();
  }
}
