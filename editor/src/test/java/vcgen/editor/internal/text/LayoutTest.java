package vcgen.editor.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LayoutTest {
  private static BufferLayout of(String text) {
    return BufferLayout.of(Buffer.open("file:///a.c", "c", 1, text).orElseThrow());
  }

  @Test
  void findsFunctionsAndStatementsPastWhatOnlyLooksLikeThem() {
    BufferLayout layout =
        of(
            """
            #define OPEN(x) \\
              void no(void) {
            struct s { int (*f)(void); } one = { 0 };
            static DEFINE_SPINLOCK(lock);
            /* void gone(void) { */
            static int __printf(1, 2) walk(char *s) __must_hold(&lock)
            {
              list_for_each_entry(e, &all, list)
                if (e->c == '}') a("};"); else b();
              do { c(); } while (0);
            out:
              switch (*s) { case 1: d(); }
              return (0);
            }
            """);
    assertThat(layout.routines()).extracting(one -> one.name().text()).containsExactly("walk");
    assertThat(BufferLayout.leaves(layout.routines().get(0).body()))
        .extracting(layout::text)
        .containsExactly("a(\"};\");", "b();", "c();", "d();", "return (0);");
  }

  @Test
  void anyTextHasALayoutWithinItsBounds() {
    List<String> pieces =
        List.of(
            "f() {",
            "{",
            "}",
            "(",
            ")",
            ";",
            "if ",
            "else ",
            "do ",
            "case ",
            "x",
            ":",
            "\"",
            "/*",
            "#",
            "\\",
            "\n",
            "\r",
            "assert {",
            "RCURead ",
            "invariant {",
            "|");
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      StringBuilder text = new StringBuilder("f() {");
      random.ints(12, 0, pieces.size()).forEach(i -> text.append(pieces.get(i)));
      assertThat(of(text.toString()).routines().get(0).body().end()).isBetween(5, text.length());
    }
    assertThat(of("f() " + "{".repeat(100_000)).routines()).hasSize(1);
  }

  @Test
  void onlyProgramsAreOpened() {
    assertThat(Buffer.open("file:///a.h", "c", 1, "")).isEmpty();
    assertThat(Buffer.open("file:///a.txt", "text", 1, "")).isEmpty();
    assertThat(Buffer.open("file:///a%20b.c", "cpp", 1, "").orElseThrow().source().path())
        .endsWith("a b.c");
    assertThat(Buffer.open("untitled:1", "c", 1, "").orElseThrow().isC()).isTrue();
  }
}
