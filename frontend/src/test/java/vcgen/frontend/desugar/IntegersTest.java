package vcgen.frontend.desugar;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.frontend.Frontend;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Source;

/** Which places the tracking of local integers shows to be unreachable, and which it must not. */
class IntegersTest {
  private static final String HEAD =
      """
      struct Node { int key; Node next; } Node<rcuRoot> head; int global;
      void look() { ReadBegin; ReadEnd; }
      int fails() { if (global) return -12; return 0; }
      int same(int n) { return n; }
      bool even(int n) { return n % 2 == 0; }
      int maybe() { if (global) return 0; }
      void fault() { Node none = null; none.key = 0; }
      """;

  private static boolean reachesFault(String statements) {
    String text = HEAD + "void f(int k, int j, bool b) { " + statements + " }";
    return TypeChecker.check(
            Frontend.parse(new Source("t.rcu", text)),
            new TypeChecker.Options(false, true, TypeChecker.Rules.FIRST_THAT_FITS))
        .diagnostics()
        .stream()
        .anyMatch(found -> found.code() == Code.NULL_DEREFERENCE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int e = 0; if (e) fault();",
        "int e = 0; if (b) e = -17; if (!b && e != 0) fault();",
        "int e = fails(); if (e > 0) fault();",
        "int e = fails(); if (e < 0) return; if (e) fault();",
        "if (k < 0) { look(); if (k == 3) fault(); }",
        "if (k < 0 || k > 0) return; if (k != 0) fault();",
        "if (k < j) { if (j <= k) fault(); }",
        "if (k % 2 == 0) { if (!even(same(k))) fault(); }",
        "bool big = k > 9; if (big && k < 5) fault();",
        "int n = b; if (b && n == 0) fault();",
        "int old = k; if (old == 1) { k = global; if (old != 1) fault(); }",
        "int old = k; bool one = k == 1; k = global; if (one && old != 1) fault();",
        "int state = 0; while (global) { if (state == 2) fault(); state = 1; }",
        "int n = 0; bool any = false; while (global) { n++; any = true; } if (any && n == 0) fault();",
        "int n = 0; bool any = false; while (global) { n += 2; any = true; } if (!any && n > 0) fault();",
        "int e = -fails(); if (e < 0) fault();",
        "int n = 0; if (b) { n++; if (k) { n++; if (j) n--; } } if (n > 2 || (!b && n)) fault();",
        "int a, c = 4; if (a != c) fault();",
        "{ if (k == 1 && k == 2) fault(); } || { j = 0; }",
        "k = 1; { look(); } || { j = 0; } if (k != 1) fault();"
      })
  void unreachable(String statements) {
    assertThat(reachesFault(statements)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int e = fails(); if (e < 0) fault();",
        "int e = fails(); if (!e) fault();",
        "if (maybe()) fault();",
        "int e = -fails(); if (e == 12) fault();",
        "int n = 3; n -= 1; if (n - 2 == 0 && 2 - k == 1) fault();",
        "if (global == 0 && global != 0) fault();",
        "if (head.key == 0 && head.key != 0) fault();",
        "if (k == 0) { k++; if (k != 0) fault(); }",
        "if (k % 2 == 0) { k = j; if (k % 2 != 0) fault(); }",
        "if (even(k) && !even(j)) fault();",
        "if (k <= j && j <= k) fault();",
        "int n = 0; while (global) { if (n == 3) fault(); n++; }",
        "int n = 0; while (global) { n--; n--; n++; } if (n < 0) fault();",
        "int n = k; if (b) n = 0; n++; if (n == 0) fault();",
        "while (global) { int n; if (n == 1) fault(); n = 0; }",
        "if (010 != 10) fault();",
        "if (18446744073709551616 != 0) fault();",
        "{ if (k == 1 && k == 2) fault(); } || { k = 2; }",
        "{ { if (k == 1 && k == 2) fault(); } || {} } || { k = 2; }",
        "{ k = 1; if (k != 1) fault(); } || { k = 2; }",
        "{ if (b && !b) fault(); } || { b = k > 0; }",
        "k = 1; { look(); } || { k = 2; } if (k != 1) fault();"
      })
  void reachable(String statements) {
    assertThat(reachesFault(statements)).isTrue();
  }

  @Test
  void trackingAddsNoLoop() {
    String text =
        HEAD + "void f(int k) { if (k == 0) look(); if (k < 0) look(); if (k > 0) look(); }";
    assertThat(Frontend.parse(new Source("t.rcu", text)).bodies())
        .flatMap(Body::edges)
        .noneMatch(Edge::goesBack);
  }
}
