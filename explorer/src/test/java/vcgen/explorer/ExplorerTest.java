package vcgen.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Source;

/** Each kind of fault is found, and the safe code nearest to it is left alone. */
class ExplorerTest {
  private static final String LIST = "struct Node { int key; Node next; } Node head;\n";
  private static final String POP =
      "WriteBegin; Node x = head.next; if (x == null) { WriteEnd; return; } head.next = x.next; ";

  private static Program program(String text) {
    return Frontend.parse(new Source("test.rcu", text));
  }

  private static Exploration explore(String text) {
    return new Explorer(program(text), new Bounds(2, 3, 100_000), false).explore(Integer.MAX_VALUE);
  }

  private static Program list(String body) {
    return program(LIST + "void f(int k) { " + body + " }");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(
            "ReadBegin; k = head.next.key; ReadEnd;",
            "null-dereference: `f` dereferences `head.next`, which is null"),
        Arguments.of(
            "ReadBegin; if (head.next != null) k = head.next.key; ReadEnd;",
            "null-dereference: `f` dereferences `head.next`, which is null"),
        Arguments.of(
            "ReadBegin; Node x = head.next; ReadEnd; if (x != null) k = x.key;",
            "use-after-free: `f` uses `x` after its node n1 was freed"),
        Arguments.of(
            POP + "FreeRcu(x); k = x.key; WriteEnd;",
            "use-after-free: `f` uses `x` after its node n1 was freed"),
        Arguments.of(
            POP + "Free(x); WriteEnd;",
            "early-free: `f` frees n1 too early: `any reader` is still in its read section, and uses it"),
        Arguments.of(
            POP + "WriteEnd; Free(x);",
            "early-free: `f` frees n1 too early: `any reader` is still in its read section, and uses it"),
        Arguments.of(
            "WriteBegin; Free(head.next); WriteEnd;",
            "early-free: `f` frees n1 while it is still in the structure"),
        Arguments.of(
            "WriteBegin; FreeRcu(head.next); WriteEnd;",
            "early-free: `f` frees n1 while it is still in the structure"),
        Arguments.of(
            POP + "Sync; Free(x); Free(x); WriteEnd;",
            "double-free: `f` frees n1, which was already freed"),
        Arguments.of(
            POP + "WriteEnd;",
            "leak: `f` leaks n1: it is outside the structure, and no variable that is used again leads to it"),
        Arguments.of(
            "Node x = new; if (k > 0) return; Free(x);",
            "leak: `f` leaks n1: it is outside the structure, and no variable that is used again leads to it"),
        Arguments.of(
            "WriteBegin; head.next = head; WriteEnd;",
            "shape: `f` makes a second way from the root to head, so the structure is no longer a tree"),
        Arguments.of(
            "Node x = new; Node y = new; x.next = y; Free(y); WriteBegin; head.next = x; WriteEnd;",
            "use-after-free: `f` links n2 into the structure after it was freed"),
        Arguments.of("Node x; k = x.key;", "undefined: `f` uses `x`, which has no value"),
        Arguments.of(
            POP + "x.next = null; Sync; Free(x); WriteEnd;",
            "shape: `f` changes `next` of the unlinked node n1 before its grace period, while a reader can follow it"),
        Arguments.of("head.next = null;", "section: `f` changes head without holding the lock"),
        Arguments.of(
            "ReadBegin; Sync; ReadEnd;", "section: `f` waits for its own read section to end"),
        Arguments.of(
            "WriteBegin; WriteBegin;",
            "section: `f` begins a write section inside a write section"),
        Arguments.of("WriteBegin;", "section: `f` ends inside a write section"),
        Arguments.of("ReadBegin; ReadBegin; ReadEnd;", "section: `f` ends inside a read section"),
        Arguments.of(
            POP + "Free(x); while (true) skip;",
            "early-free: `f` frees n1 too early: `any reader` is still in its read section, and uses it"),
        Arguments.of("ReadBegin;", "section: `f` ends inside a read section"),
        Arguments.of("ReadBegin; WriteEnd;", "section: `f` ends a write section that it is not in"),
        Arguments.of("SyncStop;", "section: `f` stops a grace period that it has not started"),
        Arguments.of(
            "SyncStart; k = 1; SyncStop;", "section: `f` acts between SyncStart and SyncStop"),
        Arguments.of(
            "ReadBegin; {} || {} ReadEnd;",
            "section: `f` starts parallel branches inside a read section"),
        Arguments.of("{ skip; } || { ReadBegin; }", "section: `f.2` ends inside a read section"),
        Arguments.of(
            "{ skip; } || { skip; } ReadEnd;",
            "section: `f` ends a read section that it is not in"));
  }

  @ParameterizedTest
  @MethodSource
  void faults(String body, String expected) {
    List<FaultingRun> runs = new Explorer(list(body), Bounds.DEFAULT, false).explore(1).runs();
    assertThat(runs)
        .map(run -> run.code().label() + ": " + run.message())
        .containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        POP + "Sync; k = x.key; Free(x); WriteEnd;",
        POP + "WriteEnd; Sync; x.key = 0; Free(x);",
        POP + "FreeRcu(x); WriteEnd;",
        POP + "Sync; x.next = head.next; head.next = x; WriteEnd;",
        "ReadBegin; Node x = head.next; ReadEnd; if (x == head.next) k = 1;",
        "ReadBegin; Node x = head.next; if (x != null) x.key = 1; ReadEnd;",
        "ReadBegin; Node x = head.next; ReadBegin; ReadEnd; if (x != null) k = x.key; ReadEnd;",
        "WriteBegin; ReadBegin; WriteEnd; WriteBegin; ReadEnd; WriteEnd;",
        "while (true) ReadBegin;",
        "Node a = new; Node b = new; a.next = b; WriteBegin; Node r = head.next; head.next = a; b.next = r; WriteEnd;",
        POP + "WriteEnd; ReadBegin; FreeRcu(x); k = x.key; ReadEnd;",
        "Node x = new; Node y = x; WriteBegin; y.next = head.next; WriteEnd; Free(x);",
        "ReadBegin; Node x = null; ReadEnd; if (x != null) k = x.key; Free(x);",
        "bool b = k > 0; if (b) ReadBegin; if (b) ReadEnd;",
        "while (k > 0) { Node x = new; WriteBegin; x.next = head.next; head.next = x; WriteEnd; }",
        "while (true) { Node x = new; Free(x); }",
        "{ WriteBegin; WriteEnd; } || { ReadBegin; ReadEnd; }"
      })
  void safeCodeHasNoRun(String body) {
    Exploration found = new Explorer(list(body), new Bounds(3, 2, 100_000), false).explore(1);
    assertThat(found.runs()).isEmpty();
    assertThat(found.exhausted()).isFalse();
  }

  @Test
  void aSlowReaderDoesNotMakeTheSearchEndless() {
    String append =
        "void g() { WriteBegin; Node t = head; while (t.next) t = t.next; t.next = new; WriteEnd; }";
    assertThat(explore(LIST + append + "void f() { " + POP + "FreeRcu(x); WriteEnd; }").exhausted())
        .isFalse();
  }

  @Test
  void theRunIsAShortestOne() {
    Trace trace =
        explore(LIST + "void f(int k) { if (k > 0) { skip; skip; skip; } ReadEnd; }")
            .runs()
            .get(0)
            .trace();
    assertThat(trace.tree()).hasSize(1);
    assertThat(trace.steps())
        .map(step -> Actions.show(step.edge().action()))
        .containsExactly("assume !(k > 0)", "ReadEnd");
  }

  @Test
  void eachFaultyEntryPointGetsItsOwnRun() {
    Exploration found =
        explore(
            LIST
                + "void a() { ReadEnd; } void b() { Sync; } void c() { WriteBegin; Free(head.next); WriteEnd; }");
    assertThat(found.runs()).map(FaultingRun::entryPoint).containsExactly("a", "c");
  }

  @Test
  void theRemoverReachesNodesOfEveryStruct() {
    String text =
        "struct Entry { int key; } struct Bucket { Entry entry; Bucket next; } Bucket table;"
            + " int f() { ReadBegin; Bucket b = table.next; Entry e = null; if (b != null) e = b.entry; ReadEnd; if (e) return e.key; return 0; }";
    assertThat(explore(text).runs()).map(FaultingRun::code).containsExactly(Code.USE_AFTER_FREE);
  }

  @Test
  void aGracePeriodDoesNotCoverWhatIsUnlinkedAfterIt() {
    String body =
        "WriteBegin; Node x = head.next; if (x != null) { Sync; head.next = x.next; Free(x); } WriteEnd;";
    assertThat(new Explorer(list(body), Bounds.DEFAULT, false).explore(1).runs())
        .map(FaultingRun::code)
        .containsExactly(Code.EARLY_FREE);
  }

  @Test
  void aReaderMayStartAfterTheHeapHasGrownPastItsBound() {
    String body =
        "WriteBegin; Node x = new; x.next = head.next; head.next = x; Sync; head.next = x.next; Free(x); WriteEnd;";
    assertThat(new Explorer(list(body), new Bounds(2, 0, 1000), false).explore(1).runs())
        .map(FaultingRun::code)
        .containsExactly(Code.EARLY_FREE);
  }

  @Test
  void aNullDereferenceCanBeAssumedAway() {
    assertThat(
            new Explorer(list("ReadBegin; k = head.next.key; ReadEnd;"), Bounds.DEFAULT, true)
                .explore(1)
                .runs())
        .isEmpty();
  }

  @Test
  void eachBoundCanHideAFault() {
    Program program = list(POP + "Free(x); WriteEnd;");
    assertThat(new Explorer(program, new Bounds(1, 4, 1000), false).explore(1).runs()).isEmpty();
    assertThat(new Explorer(program, new Bounds(2, 0, 1000), false).explore(1).runs()).isEmpty();
    Exploration cut = new Explorer(program, new Bounds(2, 4, 5), false).explore(1);
    assertThat(cut.runs()).isEmpty();
    assertThat(cut.exhausted()).isTrue();
  }

  @Test
  void everyTreeIsBuiltOnce() {
    Program binary = program("struct N { N l; N r; } N root; void f() {}");
    assertThat(
            IntStream.range(0, 6)
                .map(size -> Trees.ofSize(new Stage(binary, Policy.NONE), size, 1000).size()))
        .containsExactly(1, 2, 5, 14, 42, 132);
  }
}
