package vcgen.frontend.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;

/** Every syntax error is reported, and no error that only follows from another. */
class RecoveryTest {
  private static List<Integer> lines(String text) {
    return assertThrows(InputException.class, () -> Parsing.parse(new Source("t.rcu", text)))
        .diagnostics()
        .stream()
        .map(error -> error.span().line())
        .toList();
  }

  @Test
  void eachMistakeInAFileIsReported() {
    String text =
        """
        #include <list.h> // !
        struct Node {
          int key // !
          Node *next; // !
          Node other;
        }
        Node<rcuRoot> head;
        void f(k) { // !
          x = ; // !
          if (x == null { skip; } // !
          else skip;
          for (i = 0; i < ; i++) { Sync; } // !
          assert { x rcuItr {next -> y} } // !
          x = null;
          Sync(); // !
          if (k) x = = 1; // !
          else k = 1 @ 2; // !
          do { Free(x; } while (k); // !
        }
        void g() { ReadBegin // !
        }
        void h() { /* open // !
        """;
    List<String> all = text.lines().toList();
    assertThat(lines(text))
        .isEqualTo(
            IntStream.rangeClosed(1, all.size())
                .filter(line -> all.get(line - 1).endsWith("!"))
                .boxed()
                .toList());
  }

  @Test
  void aBraceTooManyIsOneError() {
    assertThat(lines("void f() {\nskip; }\nSync;\nx = y;\nreturn;\n}\n")).containsExactly(3);
  }

  @Test
  void aMissingBraceIsReportedAfterTheOtherErrors() {
    assertThat(lines("void f() {\nx = ;\nskip;\n")).containsExactly(2, 3);
  }

  @Test
  void aFileOfMistakesGivesABoundedReport() {
    assertThat(lines("void f() {\n" + "x = ;\n".repeat(500) + "}\n")).hasSize(100);
  }
}
