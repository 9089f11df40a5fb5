package vcgen.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.editor.QuickFixTest.assertFixes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CFileTest {
  private static final Client EDITOR = Client.started();
  private static final String LIST =
      """
      #include <linux/mutex.h>
      #include <linux/rculist.h>
      #include <linux/slab.h>
      struct job { int id; struct list_head link; struct rcu_head rcu; };
      static LIST_HEAD(jobs);
      static DEFINE_MUTEX(lock);

      void job_add(int id)
      {
        struct job *fresh = kmalloc(sizeof(*fresh), GFP_KERNEL);

        if (!fresh) return;
        fresh->id = id;
        mutex_lock(&lock);
        list_add_rcu(&fresh->link, &jobs);
        mutex_unlock(&lock);
      }

      int job_find(int id)
      {
        struct job *seen;

        rcu_read_lock();
        list_for_each_entry_rcu(seen, &jobs, link)
          if (seen->id == id) {
            rcu_read_unlock(); return 1;
          }
        rcu_read_unlock();
        return 0;
      }

      void job_drop(void)
      {
        struct job *old;

        mutex_lock(&lock);
        old = list_first_entry_or_null(&jobs, struct job, link);
        if (old) {
          list_del_rcu(&old->link);
          synchronize_rcu(); kfree(old);
        }
        mutex_unlock(&lock);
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
      synchronize_rcu();             | ''                                  | with `synchronize_rcu();`
      synchronize_rcu();             | ''                                  | kfree_rcu(old, rcu);
      kfree(old);                    | ''                                  | Add `kfree(old);`
      list_add_rcu                   | list_add                            | Write `list_add_rcu`
      list_del_rcu                   | list_del                            | Write `list_del_rcu`
      if (!fresh) return;            | ''                                  | Test `fresh != NULL`
      rcu_read_unlock(); return 1;   | return seen->id;                    | Add `rcu_read_unlock();`
      return 1;                      | return seen->id;                    | Move `rcu_read_unlock();`
      """)
  void aFixMakesTheFileVerify(String right, String wrong, String title) {
    assertFixes(EDITOR, "a.c", LIST.replace(right, wrong), title);
  }

  @Test
  void aFixCanWriteAContract() {
    String unlocked =
        LIST
            + "void job_put(void)\n{\n  struct job *j = kmalloc(sizeof(*j), GFP_KERNEL);\n  if (j) list_add_rcu(&j->link, &jobs);\n}\n";
    assertFixes(EDITOR, "a.c", unlocked, "/* vcgen: holds lock */");
  }

  @Test
  void verdictsAndTypesUseTheFilesOwnNames() {
    assertThat(EDITOR.open("a.c", LIST).lenses())
        .containsOnlyKeys(8, 19, 32)
        .allSatisfy((line, title) -> assertThat(title).startsWith("verified"));
    assertThat(EDITOR.hover("old);\n  }")).startsWith("old: freeable");
    assertThat(EDITOR.hover("seen->id")).startsWith("seen: rcuItr");
    assertThat(EDITOR.hover("fresh->id")).startsWith("fresh: rcuFresh");
  }

  @Test
  void onlyTheFunctionWithTheErrorIsRejected() {
    String blameless = "no error here, but `jobs` is rejected";
    assertThat(EDITOR.open("a.c", LIST.replace("synchronize_rcu();", "")).lenses().values())
        .containsExactly(blameless, blameless, "rejected");
  }

  @Test
  void anInferredContractIsShownAboveItsFunctionAndAsAnAssumption() {
    EDITOR.open("a.c", LIST.replaceAll("rcu_read_(un)?lock\\(\\);", ""));
    assertThat(EDITOR.lenses().get(19))
        .startsWith("conditional")
        .endsWith("contract: reader (inferred)");
    assertThat(EDITOR.diagnostics())
        .extracting(Diagnostic::getSeverity)
        .containsOnly(DiagnosticSeverity.Hint);
  }

  @Test
  void whatIsNotModelledIsAWarningAndNeverVerified() {
    EDITOR.open("a.c", LIST.replace("fresh->id = id;", "fresh++;"));
    assertThat(EDITOR.diagnostics())
        .anySatisfy(marker -> assertThat(marker.getMessage().getLeft()).contains("is not proved"));
    assertThat(EDITOR.lenses().values()).noneMatch(title -> title.startsWith("verified"));
  }

  @Test
  void aFileWithNoRcuIsLeftAlone() {
    assertThat(EDITOR.open("b.c", "#include \"missing.h\"\nint f( {").diagnostics()).isEmpty();
  }

  @Test
  void savingAHeaderJudgesItsUsersAgain(@TempDir Path folder) throws IOException {
    Path header = Files.writeString(folder.resolve("wait.h"), "#define WAIT()\n");
    String text = "#include \"wait.h\"\n" + LIST.replace("synchronize_rcu()", "WAIT()");
    try (Client editor = Client.started().open(folder.resolve("a.c").toUri().toString(), text)) {
      assertThat(editor.diagnostics()).hasSize(1);
      Files.writeString(header, "#define WAIT() synchronize_rcu()\n");
      editor
          .files()
          .didSave(
              new DidSaveTextDocumentParams(new TextDocumentIdentifier(header.toUri().toString())));
      assertThat(editor.diagnostics()).isEmpty();
    }
  }
}
