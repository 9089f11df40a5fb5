package vcgen.verifier.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vcgen.explorer.Bounds;
import vcgen.explorer.Explorer;
import vcgen.explorer.Trace;
import vcgen.frontend.Frontend;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Source;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Theories;

/** Along runs of verified programs, the theory's actions do what the interpreter does. */
class TheoryMatchesSemanticsTest {
  private static final int RUNS = Integer.getInteger("runs", 1);
  private static final Bounds BOUNDS = new Bounds(2, 3, 100);

  private static Logic logic(String theory) {
    return Theories.load(theory).over(Domains.OPEN);
  }

  @Test
  void onTheCorpus() {
    Logic repaired = logic("repaired");
    Logic deferred = logic("deferred");
    Random random = new Random(1);
    Set<String> taken = new TreeSet<>();
    for (Source source : Corpus.safe()) {
      Program program = Frontend.parse(source);
      Logic logic =
          TypeChecker.check(program, new TypeChecker.Options(false, true)).needsDeferred()
              ? deferred
              : repaired;
      for (int run = 0; run < RUNS; run++) {
        Trace trace = new Explorer(program, BOUNDS, false).walk(random, 50);
        try {
          new Mirror(logic, program, trace, taken).follow();
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError(source.path() + ": " + e, e);
        }
      }
    }
    assertThat(taken)
        .contains(
            "assign",
            "readRoot",
            "load",
            "loadSeen",
            "readScalar",
            "writeScalar",
            "store",
            "unlink",
            "replace",
            "insert",
            "allocate",
            "free",
            "retire",
            "reclaim",
            "writeBegin",
            "writeEnd",
            "readBegin",
            "readEnd",
            "syncStart",
            "syncStop",
            "start",
            "finish");
  }

  @Test
  void aWrongUpdateIsCaught(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("wrong.theory"), "extends repaired\naction readEnd { do leave }\n");
    Program program =
        Frontend.parse(
            new Source("t.rcu", "struct N { N next; } N root; void f() { ReadBegin; ReadEnd; }"));
    Trace trace = new Explorer(program, BOUNDS, false).walk(new Random(1), 80);
    Mirror mirror = new Mirror(logic(file.toString()), program, trace, new HashSet<>());

    assertThatThrownBy(mirror::follow)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("R after ReadEnd");
  }
}
