package vcgen.frontend.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import vcgen.frontend.Frontend;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;

/** Each error in a file, with its exact place and words. */
class InputErrorTest {
  private static final String HEAD =
      "struct Node { int key; Node next; } struct Leaf { int key; } Node<rcuRoot> head;\n";

  /** Statements that start at line 3, column 1. */
  private static Arguments in(String statements, String expected) {
    return Arguments.of(HEAD + "void f(int k) { Node x = null;\n" + statements + "\n}\n", expected);
  }

  /** Declarations that start at line 2, column 1. */
  private static Arguments after(String declarations, String expected) {
    return Arguments.of(HEAD + declarations + "\n", expected);
  }

  private static String numbered(String format, int count) {
    return IntStream.range(0, count).mapToObj(format::formatted).collect(Collectors.joining());
  }

  private static List<Diagnostic> errors(String text) {
    return assertThrows(InputException.class, () -> Frontend.parse(new Source("t.rcu", text)))
        .diagnostics();
  }

  private static String show(Diagnostic error) {
    return error.span().line()
        + ":"
        + error.span().column()
        + " "
        + error.code().label()
        + ": "
        + error.message();
  }

  static Stream<Arguments> syntax() {
    return Stream.of(
        in("x = null\nskip;", "3:9 syntax: expected `;` after `null`"),
        in("x = ;", "3:5 syntax: expected an expression, found `;`"),
        in("if (x == null { }", "3:15 syntax: expected `)`, found `{`"),
        in("if x == null { }", "3:4 syntax: expected `(`, found `x`"),
        in("x. = null;", "3:4 syntax: expected a name, found `=`"),
        in("else skip;", "3:1 syntax: expected a statement, found `else`"),
        in("do skip; (k);", "3:10 syntax: expected `while`, found `(`"),
        in("RCURead head.next y in {}", "3:19 syntax: expected `as`, found `y`"),
        in("assert { x rcuItr }", "3:12 syntax: expected `:`, found `rcuItr`"),
        in("{", "4:2 syntax: expected `}` after `}`"),
        in("}", "4:1 syntax: expected a declaration, found `}`"),
        in("k = 1 @ 2;", "3:7 syntax: unexpected character `@`"),
        in("k = k −1;", "3:7 syntax: unexpected character `−` (U+2212)"),
        in("k\u202E = 1;", "3:2 syntax: unexpected character U+202E"),
        in("/* open", "3:1 syntax: this comment is never closed"),
        in("x == null;", "3:1 syntax: `x == null` is not a statement"),
        in("k + 1 = 2;", "3:1 syntax: `k + 1` cannot be assigned: it is not a variable or a field"),
        in("assert { x: linked }", "3:13 syntax: `linked` is not an RCU type"),
        in("assert { x: unlinked next }", "3:22 syntax: `unlinked` takes no path"),
        in("assert { x: undef {} }", "3:19 syntax: `undef` takes no field map"),
        in(
            "assert { x: rcuItr {next -> x} }",
            "3:20 syntax: an `rcuItr` with a field map needs a path"),
        after("void g(k) {}", "2:9 syntax: expected a name, found `)`"),
        Arguments.of(");", "1:1 syntax: expected a declaration, found `)`"));
  }

  static Stream<Arguments> declarations() {
    return Stream.of(
        in("y = x;", "3:1 declaration: unknown variable `y`"),
        in("{ Node y; } y = x;", "3:13 declaration: unknown variable `y`"),
        in("return; y = x;", "3:9 declaration: unknown variable `y`"),
        in("g();", "3:1 declaration: unknown function `g`"),
        in("Tree t;", "3:1 declaration: unknown type `Tree`"),
        in("x = x.prev;", "3:7 declaration: `Node` has no field `prev`"),
        in(
            "assert { x: rcuItr next.key }",
            "3:25 declaration: `key` is not a reference field of `Node`"),
        in("assert { k: undef }", "3:10 declaration: expected a reference, but `k` is an `int`"),
        in(
            "assert { head: undef }",
            "3:10 declaration: the root `head` always exists and cannot be `undef`"),
        in(
            "assert { x: undef, x: rcuItr }",
            "3:10 declaration: `x` is `undef` in this annotation, which also says what it holds"),
        in(
            "assert { head: rcuItr eps {next -> x}, x: undef }",
            "3:40 declaration: `x` is `undef` in this annotation, which also says what it holds"),
        in(
            "assert { head: rcuItr (next)^k, x: rcuItr next.(next)^k }",
            "3:33 declaration: the index `k` comes after different steps in this annotation"),
        in(
            "assert { x: rcuItr (next)^k.(next)^k }",
            "3:10 declaration: the index `k` comes after different steps in this annotation"),
        in("int k;", "3:5 declaration: variable `k` is already declared"),
        in("void v;", "3:1 declaration: only a function can be `void`"),
        in("{ Node x = x.next; }", "3:12 declaration: `x` is used in its own initial value"),
        in(
            "Leaf l = x;",
            "3:10 declaration: expected a reference to `Leaf`, but `x` is a reference to `Node`"),
        in("k = x;", "3:5 declaration: expected an `int`, but `x` is a reference to `Node`"),
        in("x++;", "3:1 declaration: expected an `int`, but `x` is a reference to `Node`"),
        in(
            "x.next += x;",
            "3:1 declaration: expected an `int`, but `x.next` is a reference to `Node`"),
        in("k.key = 1;", "3:1 declaration: expected a reference, but `k` is an `int`"),
        in("k = null.key;", "3:5 declaration: expected a node, but `null` is none"),
        in("Free(new);", "3:6 declaration: the struct of this `new` is not known"),
        in("head = x;", "3:1 declaration: the root `head` always exists and cannot be assigned"),
        in("Node<rcuRoot> r;", "3:1 declaration: only a global can be `<rcuRoot>`"),
        in("return 1;", "3:1 declaration: `f` is `void`, so it cannot return a value"),
        in("break;", "3:1 declaration: `break` is not inside a loop"),
        in(
            "while (k) { break; } || {}",
            "3:13 declaration: `break` cannot leave a parallel branch"),
        in("{ return; } || {}", "3:3 declaration: `return` cannot leave a parallel branch"),
        in(
            "{ x = new; } || { Free(x); }",
            "3:3 declaration: one parallel branch assigns `x` while another uses it"),
        in("f(k);", "3:1 declaration: recursion is out of scope: `f` calls itself"),
        after(
            "void a() { b(); } void b() { a(); }",
            "2:30 declaration: recursion is out of scope: `a` calls itself through `b`"),
        after("int g() { return; }", "2:11 declaration: `g` must return an `int`"),
        after(
            "void g(int a) {} void h() { g(); }",
            "2:29 declaration: `g` takes 1 argument, but is given 0"),
        after(
            "void g() {} void h() { if (g()) {} }",
            "2:28 declaration: expected a `bool`, but `g()` is `void`"),
        after("void g() {} void g() {}", "2:18 declaration: function `g` is already declared"),
        after("void g(Node n) { m = n; } void h() {}", "2:18 declaration: unknown variable `m`"),
        after("struct Node {}", "2:8 declaration: struct `Node` is already declared"),
        after("struct S { int a, a; }", "2:19 declaration: field `a` is already declared"),
        after("Node tail;", "2:6 declaration: `tail` is a global reference that is not a root"),
        after(
            "int n = head.key;",
            "2:9 declaration: the initial value of a global must be a constant"),
        after(
            "void g(Node n) {}",
            "2:6 declaration: the file has no entry point, so there is nothing to verify"),
        Arguments.of("void f() {}", "1:1 declaration: the file declares no root"),
        Arguments.of(
            "// nothing\n",
            "1:1 declaration: the file has no declarations, so there is nothing to verify"));
  }

  @ParameterizedTest
  @MethodSource({"syntax", "declarations"})
  void hasItsPlaceAndMessage(String text, String expected) {
    assertThat(errors(text)).map(InputErrorTest::show).containsExactly(expected);
  }

  static Stream<Arguments> habits() {
    return Stream.of(
        in("x = x->next;", "`cur.next`"),
        in("Node *y = x;", "no `*`"),
        in("Node* y;", "no `*`"),
        in("x = *x;", "no `*`"),
        in("x = &x;", "no `*` or `&`"),
        in("x = NULL;", "write `null`"),
        in("x = 0;", "write `null`"),
        in("rcu_read_lock();", "`ReadBegin;`"),
        in("spin_unlock(&lock);", "`WriteEnd;`"),
        in("f(&x);", "no `*` or `&`"),
        in("synchronize_rcu();", "`Sync;`"),
        in("free(x);", "`Free(x);`"),
        in("kfree_rcu(x, rcu);", "`FreeRcu(x);`"),
        in("x = rcu_dereference(x.next);", "plain load"),
        in("x = malloc(sizeof(Node));", "`x = new;`"),
        in("x = new Node();", "`new` alone"),
        in("WriteBegin();", "name a lock"),
        in("call_rcu(x, f);", "`CallRcu(x, f);`"),
        in("kref_get(x);", "`Get(x);`"),
        after("struct S { S kids[2]; }", "only roots come in arrays"),
        in("ReadBegin();", "no parentheses"),
        in("struct Node y;", "without `struct`"),
        in("unsigned int n;", "write `int`"),
        in("long n;", "write `int`"),
        in("goto out;", "no `goto`"),
        in("$\\assert{x}$", "`$...$` line"),
        after("#include <stdlib.h>", "no preprocessor"),
        after("static int g() {}", "remove `static`"),
        after("struct S { S *next; }", "no `*`"),
        after("struct S { struct S next; }", "without `struct`"),
        after("struct Node root;", "without `struct`"),
        after("typedef struct S { int a; } S;", "declares the type"));
  }

  @ParameterizedTest
  @MethodSource
  void habits(String text, String advice) {
    assertThat(errors(text).get(0).help()).contains(advice);
  }

  static Stream<Arguments> limits() {
    int far = 50_000;
    String doubling =
        IntStream.range(0, 40)
            .mapToObj(i -> "void g%d() { g%d(); g%2$d(); }".formatted(i, i + 1))
            .collect(Collectors.joining());
    String chain =
        IntStream.range(0, 5000)
            .mapToObj(i -> "void g%d() { g%d(); }".formatted(i, i + 1))
            .collect(Collectors.joining());
    String nested = "the code is nested deeper than the limit of 400 levels";
    String layout = "the file has more than the limit of 500 structs and reference fields";
    return Stream.of(
        after("struct Wide {" + numbered("Node f%d;", 497) + "} void f() {}", layout),
        after(numbered("struct S%d { int key; }", 498) + "void f() {}", layout),
        in("{".repeat(far) + "}".repeat(far), nested),
        in("k = " + "(".repeat(far) + "1" + ")".repeat(far) + ";", nested),
        in("k = " + "!".repeat(far) + "k;", nested),
        in("k = k" + " + k".repeat(far) + ";", nested),
        in("x = x" + ".next".repeat(far) + ";", nested),
        in("if (k) skip; else ".repeat(far) + "skip;", nested),
        after(
            doubling + "void g40() {}",
            "with calls inlined, the file is larger than the limit of 2000000 tokens"),
        after(
            chain + "void g5000() {}",
            "with calls inlined, the code is nested deeper than the limit of 800 levels"));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource
  void limits(String text, String message) {
    assertThat(errors(text))
        .map(error -> error.code().label() + ": " + error.message())
        .containsExactly("limit: " + message);
  }

  @Test
  void eachFunctionReportsItsFirstErrorAndASharedHelperReportsOnce() {
    String text =
        HEAD
            + "void h() { a = 1; }\nvoid f() { h(); }\nvoid g() { h(); }\nvoid i() { b = 1; c = 1; }";
    assertThat(errors(text))
        .map(InputErrorTest::show)
        .containsExactly(
            "2:12 declaration: unknown variable `a`", "5:12 declaration: unknown variable `b`");
  }
}
