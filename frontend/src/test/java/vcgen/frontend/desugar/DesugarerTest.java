package vcgen.frontend.desugar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Source;

/** The exact graph of each construct. A verdict rests on these. */
class DesugarerTest {
  private static final String HEAD =
      "struct Node { int key; bool mark; Node next; } Node<rcuRoot> head; bool global;\n";

  private static Program parse(String functions) {
    return Frontend.parse(new Source("t.rcu", HEAD + functions));
  }

  private static String show(Body body) {
    return body.edges().stream()
        .map(e -> e.from() + ">" + e.to() + " " + Actions.show(e.action()))
        .collect(Collectors.joining("; "));
  }

  /** The statements run after {@code 0>1 x = new}, and before the closing brace. */
  private static Arguments row(String statements, String graph) {
    return with("", statements, graph);
  }

  private static Arguments with(String helper, String statements, String graph) {
    return Arguments.of(
        "void f(int k) { Node x = new; " + statements + " } " + helper, "0>1 x = new; " + graph);
  }

  static Stream<Arguments> graphs() {
    return Stream.of(
        row(
            "x.next.next = head.next.next;",
            "1>2 load x.next; 2>3 load head; 3>4 load head.next; 4>5 load head.next.next; 5>6 x.next.next = head.next.next; 6>7 return"),
        row("x = x.next.next;", "1>2 load x.next; 2>3 x = x.next.next; 3>4 return"),
        row("Node a, b = head, c;", "1>2 b = head; 2>3 a = b; 3>4 Node c; 4>5 return"),
        row(
            "x.key += -x.next.key * 2;",
            "1>2 read x.key; 2>3 load x.next; 3>4 read x.next.key; 4>5 write x.key; 5>6 return"),
        row("x.mark = global; k++;", "1>2 write x.mark; 2>3 return"),
        row(
            "if (!x || x == head) skip;",
            "1>2 assume x != null; 1>4 assume x == null; 2>3 load head; 3>4 assume x == head; 3>5 assume x != head; 4>5 skip; 5>6 return"),
        row(
            "if (k > 0 && null != x) Free(x); else FreeRcu(x);",
            "1>2 assume k > 0; 1>4 assume !(k > 0); 2>3 assume x != null; 2>4 assume x == null; 3>5 Free(x); 4>5 FreeRcu(x); 5>6 return"),
        row("if (false) skip; if (1) Sync; else skip;", "1>2 SyncStart; 2>3 SyncStop; 3>4 return"),
        row(
            "bool b = x != null;",
            "1>2 assume x != null; 1>3 assume x == null; 2>4 b = true; 3>4 b = false; 4>5 return"),
        row(
            "bool b; b = x.mark; b++;",
            "1>2 b = true or false; 2>3 read x.mark; 3>4 b = true or false; 4>5 b = true or false; 5>6 return"),
        row(
            "if (true != false) skip;",
            "1>2 (true) = true; 2>3 assume (true); 2>4 assume !(true); 3>4 skip; 4>5 return"),
        row(
            "while (x) { if (global) break; x = x.next; }",
            "1>2 assume x != null; 1>4 assume x == null; 2>3 assume !(global); 2>4 assume global; 3>1 x = x.next; 4>5 return"),
        row(
            "for (;; x = x.next) { if (global) continue; return; }",
            "1>2 assume !(global); 1>4 assume global; 2>3 return; 4>1 x = x.next"),
        row(
            "do { if (k) continue; skip; } while (x);",
            "1>2 assume !(k); 1>3 assume k; 2>3 skip; 3>1 assume x != null; 3>4 assume x == null; 4>5 return"),
        row(
            "int e = 0; if (global) e = -1; if (e < 0) Free(x);",
            "1>2 (e < 0) = false; 2>3 assume global; 2>4 assume !(global); 3>4 (e < 0) = true; 4>5 assume (e < 0); 4>6 assume !(e < 0); 5>6 Free(x); 6>7 return"),
        row(
            "int sum = 0; while (global) sum += x.key; if (sum > k) sum = k;",
            "1>2 assume global; 1>3 assume !(global); 2>1 read x.key; 3>4 assume sum > k; 3>4 assume !(sum > k); 4>5 return"),
        row("while (true) {} skip;", "1>1 skip"),
        row("if (k) while (true) break;", "1>2 assume k; 1>3 assume !(k); 2>3 skip; 3>4 return"),
        row(
            "while (global) RCUWrite x.next as y in { if (y) break; }",
            "1>2 assume global; 1>7 assume !(global); 2>3 WriteBegin; 3>4 y = x.next; 4>5 assume y != null; 4>6 assume y == null; 5>7 WriteEnd; 6>1 WriteEnd; 7>8 return"),
        row(
            "RCURead x as y in { while (k) break; }",
            "1>2 ReadBegin; 2>3 y = x; 3>4 assume !(k); 3>4 assume k; 4>5 ReadEnd; 5>6 return"),
        row(
            "SyncStart; k = 1; SyncStop; k = 2;",
            "1>2 SyncStart; 2>3 k = 1; 3>4 SyncStop; 4>5 return"),
        row(
            "while (global) invariant { head: rcuRoot, x: rcuItr ε.(next)^{i}.next {next ↦ null} } {}",
            "1>2 invariant { x: rcuItr (next)^i.next {next -> null} }; 2>1 assume global; 2>3 assume !(global); 3>4 return"),
        row(
            "assert { head: rcuItr eps {next -> x} };",
            "1>2 load head; 2>3 assert { head: rcuItr eps {next -> x} }; 3>4 return"),
        row("int assert, in, rcuItr; assert = in < rcuItr;", "1>2 return"),
        with(
            "int g(Node n) { RCURead n.next as y in { return y.key; } }",
            "k = g(x);",
            "1>2 n = x; 2>3 ReadBegin; 3>4 y = n.next; 4>5 read y.key; 5>6 ReadEnd; 6>7 return"),
        with(
            "Node g(bool b) { if (b) return null; }",
            "x = g(true);",
            "1>2 b = true; 2>3 assume b; 2>4 assume !b; 3>5 g(true) = null; 4>5 Node g(true); 5>6 x = g(true); 6>7 return"),
        with(
            "bool g() { return false; }",
            "if (g()) skip;",
            "1>2 g() = false; 2>3 assume g(); 2>4 assume !g(); 3>4 skip; 4>5 return"),
        with(
            "Node g() { Sync; return null; }",
            "x.next.next = g();",
            "1>2 load x.next; 2>3 SyncStart; 3>4 SyncStop; 4>5 g() = null; 5>6 x.next.next = g(); 6>7 return"));
  }

  @ParameterizedTest
  @MethodSource
  void graphs(String functions, String expected) {
    assertThat(parse(functions).bodies()).map(DesugarerTest::show).containsExactly(expected);
  }

  @Test
  void parallelBranchesShareNothingThatIsTracked() {
    Program program =
        parse(
            "void f() { Node x; bool a, b = true; { x = new; a = false; } || { if (a) {} } || { if (b) {} } }");
    List<String> graphs = program.bodies().stream().map(DesugarerTest::show).toList();
    assertThat(graphs.get(0))
        .endsWith("f.1 || f.2 || f.3; 6>7 Node x; 7>8 a = true or false; 8>9 return");
    assertThat(program.bodies().get(2).outgoing().get(0))
        .map(Edge::action)
        .hasOnlyElementsOfType(Action.Skip.class);
    assertThat(graphs.get(3)).startsWith("0>1 b = true or false; 1>2 assume !b; 1>2 assume b");
  }

  @Test
  void aLoopHeadIsNeverTheFirstPoint() {
    assertThat(
            show(
                parse("void f(bool b) { } void g() { do Sync; while (true); }")
                    .entryPoints()
                    .get(1)))
        .isEqualTo("0>1 skip; 1>2 SyncStart; 2>1 SyncStop");
  }

  @Test
  void eachCallHasItsOwnVariablesAndItsChain() {
    List<Edge> edges =
        parse("void h() { Node n = new; }\nvoid g() { h(); }\nvoid f() { g();\nh(); }")
            .entryPoints()
            .get(0)
            .edges();
    assertThat(edges.get(0).action()).isNotEqualTo(edges.get(1).action());
    assertThat(edges.get(0).site().calls())
        .map(call -> call.function() + call.span().line())
        .containsExactly("g4", "h3");
    assertThat(edges.get(1).site().calls())
        .map(call -> call.function() + call.span().line())
        .containsExactly("h5");
  }

  @Test
  void anAccessIsPlacedOnItsOwnLine() {
    List<Edge> edges =
        parse("void f() { head\n.next\n.next\n= null; }").entryPoints().get(0).edges();
    assertThat(edges).map(edge -> edge.site().span().line()).containsExactly(2, 3, 4, 5);
  }

  @Test
  void aFunctionThatNoEntryPointReachesGetsAWarning() {
    Program program =
        parse(
            "void unused(Node n) { inner(); } void inner() {} void dead() {} void used() {} void f() { used(); return; dead(); }");
    assertThat(program.entryPoints()).map(Body::name).containsExactly("f");
    assertThat(program.warnings())
        .map(warning -> warning.message().split("`")[1])
        .containsExactly("unused", "inner", "dead");
  }
}
