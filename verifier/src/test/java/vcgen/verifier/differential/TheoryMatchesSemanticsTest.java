package vcgen.verifier.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.explorer.Bounds;
import vcgen.explorer.Explorer;
import vcgen.explorer.Trace;
import vcgen.frontend.Frontend;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Policy;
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

  private static Typing type(Program program, TypeChecker.Rules rules) {
    return TypeChecker.check(program, new TypeChecker.Options(false, true, rules));
  }

  /** Follows runs of the safe programs that get these theories. Returns the actions taken. */
  private static Set<String> follow(int runs, String... theories) {
    Map<String, Logic> logics = new HashMap<>();
    Stream.of(theories).forEach(theory -> logics.put(theory, logic(theory)));
    Random random = new Random(1);
    Set<String> taken = new TreeSet<>();
    for (Source source : Corpus.safe()) {
      Program program = Frontend.parse(source);
      Typing typing = type(program, TypeChecker.Rules.FIRST_THAT_FITS);
      Logic logic = logics.get(typing.theory());
      for (int run = 0; logic != null && run < runs; run++) {
        Trace trace = new Explorer(program, typing.policy(), BOUNDS, false).walk(random, 50);
        try {
          if (typing.theory().matches("forest|counted")) {
            new ForestMirror(logic, program, typing.policy(), trace, taken).follow();
          } else {
            new Mirror(logic, program, trace, taken).follow();
          }
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError(source.path() + ": " + e, e);
        }
      }
    }
    return taken;
  }

  @Test
  void onForests() {
    assertThat(follow(RUNS, "forest"))
        .contains(
            ("start finish findRoot assign load loadSeen store displace splice hang cut allocate"
                    + " free retire reclaim spawn lock unlock lockRoot unlockRoot readBegin readEnd"
                    + " syncStart syncStop")
                .split(" "));
  }

  @Test
  void onCounts() {
    assertThat(follow(3 * RUNS, "counted"))
        .contains("get", "tryGet", "putOther", "putLast", "tokenise", "retire", "free");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "forest | action unlock(L) { do watch } | the locks after WriteEnd",
        "counted | action get(e, p) { do access(p) } | the count after Get(n)"
      })
  void aWrongUpdateOfAForestIsCaught(
      String theory, String wrong, String message, @TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("wrong.theory"), "extends " + theory + "\n" + wrong);
    boolean counted = theory.equals("counted");
    String body =
        counted ? "N n = new; Get(n); Put(n); if (Put(n)) Free(n);" : "WriteBegin; WriteEnd;";
    Program program =
        Frontend.parse(
            new Source("t.rcu", "struct N { N next; } N root; void f() { " + body + " }"));
    Policy policy =
        type(program, counted ? TypeChecker.Rules.COUNTED : TypeChecker.Rules.FOREST).policy();
    Trace trace = new Explorer(program, policy, BOUNDS, false).walk(new Random(1), 40);
    ForestMirror mirror =
        new ForestMirror(logic(file.toString()), program, policy, trace, new HashSet<>());

    assertThatThrownBy(mirror::follow)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(message);
  }

  @Test
  void onTrees() {
    assertThat(follow(RUNS, "repaired", "deferred"))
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
