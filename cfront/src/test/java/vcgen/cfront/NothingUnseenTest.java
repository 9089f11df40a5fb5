package vcgen.cfront;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vcgen.frontend.source.Source;

/** Code and assumptions that a proof could leave out of sight. */
class NothingUnseenTest {
  private static final String SIDES =
      """
      struct side { struct mutex m; };
      struct t { int v; };
      struct dev { struct side q[4]; struct t __rcu *t; };
      static void clear(struct dev *d, struct side *s) {
        struct t *x;
        mutex_lock(&s->m);
        x = rcu_replace_pointer(d->t, NULL, 1);
        mutex_unlock(&s->m);
        synchronize_rcu();
        kfree(x);
      }
      """;

  @Test
  void functionThatOnlyCallsItselfIsStillAnEntryPoint() {
    Source library =
        new Source(
            "library.c", Samples.PRELUDE + "void f(int n) { kfree(take()); if (n) f(n - 1); }\n");
    Source other = new Source("other.c", "#include <linux/rcupdate.h>\nvoid g(void) {}\n");
    assertThat(Samples.outcome(CFrontend.translate(List.of(library, other), COptions.DEFAULT)))
        .isEqualTo("early-free");
  }

  @Test
  void structureIsFoundThroughTheHeaderOfAProgram(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("conf.h"),
        """
        struct conf { int v; };
        static struct conf *conf;
        static inline struct conf *take(void) { return rcu_xchg_pointer(&conf, NULL); }
        """);
    Source file =
        new Source(
            folder.resolve("main.c").toString(),
            "#include <stdlib.h>\n#include \"conf.h\"\nvoid f(void) { free(take()); }\n");
    assertThat(Samples.outcome(CFrontend.translate(List.of(file), COptions.DEFAULT)))
        .isEqualTo("early-free");
  }

  @Test
  void lockThatAnIndexChoosesIsAnAssumption() {
    String code = "void f(struct dev *d, int n) { clear(d, &d->q[n]); }\n";
    assertThat(Samples.outcome(Samples.translate(Samples.PRELUDE + SIDES + code)))
        .isEqualTo("assumes same-lock");
  }

  @Test
  void firstValueOfAHeadIsListed() {
    String code = "/* vcgen: alone */ void f(void) { RCU_INIT_POINTER(conf, NULL); }\n";
    assertThat(Samples.translate(Samples.PRELUDE + code).structures().get(0).assumptions())
        .extracting(CStructure.Assumption::kind)
        .contains("empty");
  }

  @Test
  void pointerThatLeavesAnUnlinkedNodeIsAnAssumption() {
    String code =
        """
    struct t { long *stats; };
    static struct t __rcu *t;
    void release(long *stats);
    void f(void) {
      struct t *x;
      mutex_lock(&lock);
      x = rcu_replace_pointer(t, NULL, 1);
      mutex_unlock(&lock);
      if (!x) return;
      %s;
      kfree(x);
    }
    """;
    assertThat(
            Samples.outcome(
                Samples.translate(
                    Samples.PRELUDE + code.formatted("release(x->stats); synchronize_rcu()"))))
        .isEqualTo("assumes unshared");
    assertThat(
            Samples.outcome(
                Samples.translate(
                    Samples.PRELUDE + code.formatted("synchronize_rcu(); release(x->stats)"))))
        .isEqualTo("ok");
  }
}
