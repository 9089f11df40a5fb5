package vcgen.cfront;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Site;

class TranslationTest {
  /** Each case is an outcome, a colon, and code to add to the prelude; it may go on indented. */
  static Stream<Arguments> cases() throws IOException {
    return table("translations.txt");
  }

  static Stream<Arguments> nearProofs() throws IOException {
    return table("near-proofs.txt");
  }

  private static Stream<Arguments> table(String name) throws IOException {
    try (InputStream in = TranslationTest.class.getResourceAsStream(name)) {
      String table =
          new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("(?m)^#.*\n", "");
      return Arrays.stream(table.strip().split("\n+(?=\\S)"))
          .map(row -> Arguments.of((Object[]) row.split(": ", 2)));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void hasItsOutcome(String outcome, String code) {
    assertThat(Samples.outcome(Samples.translate(Samples.PRELUDE + code + "\n")))
        .isEqualTo(outcome);
  }

  @ParameterizedTest
  @MethodSource("nearProofs")
  void isNotTakenForItsSafeNeighbour(String outcome, String code) {
    String start = "#include <linux/rculist.h>\nstatic DEFINE_MUTEX(lock); int sink;\n";
    assertThat(Samples.outcome(Samples.translate(start + code + "\n"))).isEqualTo(outcome);
  }

  @Test
  void anUnsupportedStructureCostsTheOthersNothing() {
    List<CStructure> structures =
        Samples.translate(Samples.PRELUDE + "void f(void) { sink = !items.prev; }\n").structures();
    assertThat(structures).extracting(CStructure::name).containsExactly("conf", "items");
    assertThat(structures.get(0).program()).isNotNull();
    assertThat(structures.get(1).program()).isNull();
    assertThat(structures.get(1).reasons().get(0).span().line()).isEqualTo(23);
  }

  @Test
  void actionsHaveTheFilesOwnPlacesAndCalls() {
    Program program = Samples.translate(Samples.PRELUDE).structures().get(0).program();
    Site store =
        program.entryPoints().get(0).edges().stream()
            .filter(edge -> edge.action() instanceof Action.Store)
            .findFirst()
            .orElseThrow()
            .site();
    assertThat(store.span().line()).isEqualTo(11);
    assertThat(store.text()).isEqualTo("rcu_replace_pointer(conf, NULL, 1)");
    assertThat(store.calls()).extracting(Site.Call::function).containsExactly("take");
  }

  /** A derivation may claim that such a hand-over does nothing, and go on to use the node. */
  @Test
  void handOverToACalleeIsUnconditional() {
    String code =
        """
        struct ops { int id; }; extern struct ops __rcu *ops; void destroy(void *whole);
        void f(struct ops *o) { mutex_lock(&lock); o = rcu_replace_pointer(ops, o, 1); mutex_unlock(&lock); if (o) destroy(o); }
        """;
    assertThat(
            Samples.translate(Samples.PRELUDE + code).structures().stream()
                .flatMap(structure -> structure.program().bodies().stream())
                .flatMap(body -> body.edges().stream())
                .filter(
                    edge ->
                        "destroy(o)".equals(edge.site().text())
                            && edge.action() instanceof Action.Give))
        .isNotEmpty()
        .noneMatch(edge -> ((Action.Give) edge.action()).ifOwned());
  }

  @Test
  void codeThatCannotMatterLeavesNoTrace() {
    String noise = "if (sink > 3) sink = sink * 2; else while (sink--) sink ^= 1;\n".repeat(40);
    Program quiet = Samples.translate(Samples.PRELUDE).structures().get(0).program();
    Program noisy =
        Samples.translate(Samples.PRELUDE.replace("return c;", noise + "return c;"))
            .structures()
            .get(0)
            .program();
    assertThat(noisy.entryPoints().get(0).edges())
        .hasSameSizeAs(quiet.entryPoints().get(0).edges());
  }

  @Test
  void namesInactiveCodeThatMentionsAStructure() {
    List<CStructure> structures =
        Samples.translate(Samples.PRELUDE + "#if 0\nvoid f(void) { kfree(conf); }\n#endif\n")
            .structures();
    assertThat(structures.get(0).assumptions())
        .extracting(CStructure.Assumption::kind)
        .containsExactly("inactive");
    assertThat(structures.get(1).assumptions()).isEmpty();
  }

  @Test
  void stopsWhenInterrupted() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Samples.translate(Samples.PRELUDE))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
