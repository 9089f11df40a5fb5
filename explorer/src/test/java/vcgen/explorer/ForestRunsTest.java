package vcgen.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;

/** Many roots and locks, parts, callbacks, and the fields that a policy marks. */
class ForestRunsTest {
  private static final String TWO_LISTS =
      """
      struct Part { int size; }
      struct Node { int key; Part part; Node next; Node doomed; }
      Node<rcuRoot> a; Node<rcuRoot> b; Lock la; Lock lb;
      void release(Node n) { Free(n.part); Free(n); }
      void forget(Node n) { Free(n); }
      void f(int k) { %s }
      """;
  private static final String FIRST =
      "WriteBegin(la); Node x = a.next; if (x == null) { WriteEnd(la); return; }";
  private static final Field PART = new Field("Node", "part", "Part");
  private static final Map<String, String> GUARDS = Map.of("a", "la", "b", "lb");
  private static final Set<Field> HIDDEN = Set.of(new Field("Node", "doomed", "Node"));

  private static Program lists(String body) {
    return Runner.parse(TWO_LISTS.formatted(body.replace("FIRST", FIRST)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FIRST Unlink(x, next); WriteEnd(la); CallRcu(x, release);      | safe
          FIRST Unlink(x, next); WriteEnd(la); CallRcu(x, forget);       | leak: `f.forget` leaks n2
          FIRST Unlink(x, next); WriteEnd(la); release(x);               | early-free: `f` frees n1 too early
          FIRST CallRcu(x, release); WriteEnd(la);                       | early-free: `f` queues a callback for n1 while it is still in
          FIRST Unlink(x, next); WriteEnd(la); CallRcu(x, release); k = x.key; | use-after-free: `f` uses `x` after
          FIRST Unlink(x, next); WriteEnd(la); ReadBegin; CallRcu(x, release); k = x.key; ReadEnd; | safe
          FIRST Unlink(x, next); WriteEnd(la); ReadBegin; CallRcu(x, forget); CallRcu(x, forget); ReadEnd; | double-free:
          FIRST Unlink(x, next); Unlink(x, next);                        | shape: `f` unlinks n1, which is not in the structure
          WriteBegin(la); Node r = a; Unlink(r, next);                   | shape: `f` unlinks a, which is a root
          FIRST WriteEnd(la); Unlink(x, next);                           | section: `f` changes a without holding `la`
          WriteBegin(lb); a.next = a.next; WriteEnd(lb);                 | section: `f` changes a without holding `la`
          WriteBegin(lb); WriteBegin(lb);                                | section: `f` takes `lb`, which it holds already
          WriteBegin(la); WriteEnd(lb);                                  | section: `f` releases `lb`, which it does not hold
          WriteBegin(la);                                                | section: `f` ends while it holds `la`
          FIRST WriteBegin(lb); b.next = x;                              | shape: `f` makes a second way from the root to n1
          WriteBegin(la); a.next = b;                                    | shape: `f` makes a second way from the root to b
          FIRST a.next = x.next; WriteEnd(la); Sync; WriteBegin(lb); x.next = b.next; b.next = x; WriteEnd(lb); | safe
          FIRST a.next = x.next; WriteEnd(la); WriteBegin(lb); x.next = b.next; b.next = x; WriteEnd(lb); | shape: `f` changes `next` of the unlinked node n1
          FIRST a.next = x.next; x.doomed = null; WriteEnd(la); Sync; release(x); | safe
          FIRST a.next = null; WriteEnd(la); Sync; while (x != null) { Node r = x.next; release(x); x = r; } | safe
          FIRST a.next = null; WriteEnd(la); Sync; release(x);           | leak: `f` leaks n2
          WriteBegin(lb); Node x = a.next; if (x != null) k = x.key; WriteEnd(lb); | use-after-free: `f` uses `x` after
          ReadBegin; Node x = a.next; Part p = null; if (x) p = x.part; ReadEnd; if (p) k = p.size; | use-after-free: `f` uses `p` after
          """)
  void twoLists(String body, String expected) {
    assertThat(
            Runner.outcome(lists(body), new Policy(GUARDS, HIDDEN, Set.of(), Map.of(), Set.of())))
        .startsWith(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          WriteBegin(p); p.first = p.first; WriteEnd(p);                  | safe
          WriteBegin(p); if (p == q) q.first = q.first; WriteEnd(p);      | safe
          WriteBegin(p); q.first = q.first; WriteEnd(p);                  | section: `f` changes table[1] without holding the lock of table[1]
          WriteBegin(p); WriteBegin(q); WriteEnd(q); WriteEnd(p);         | section: `f` takes the lock of table[0], which it holds already
          WriteBegin(p); Entry e = q.first; if (e) i = e.key; WriteEnd(p); | use-after-free:
          """)
  void anArrayOfRoots(String body, String expected) {
    Program program =
        Runner.parse(
            "struct Entry { int key; Entry next; } struct Bucket { Entry first; } Bucket<rcuRoot> table[];"
                + " void f(int i, int j) { Bucket p = table[i]; Bucket q = table[j]; %s }"
                    .formatted(body));
    assertThat(Runner.outcome(program, Policy.NONE)).startsWith(expected);
  }

  @Test
  void aFieldIsOnlyHiddenIfThePolicySaysSo() {
    Program program =
        lists("FIRST a.next = x.next; x.doomed = null; WriteEnd(la); Sync; release(x);");
    assertThat(Runner.outcome(program, Runner.guards(GUARDS))).startsWith("shape:");
  }

  @Test
  void aTotalFieldIsNeverNullYetItsNodeMayBeReplaced() {
    Policy total = new Policy(GUARDS, HIDDEN, Set.of(PART), Map.of(), Set.of());
    Program inside = lists("ReadBegin; k = a.part.size; ReadEnd;");

    assertThat(Runner.outcome(inside, Runner.guards(GUARDS))).startsWith("null-dereference:");
    assertThat(Runner.outcome(inside, total)).isEqualTo("safe");
    assertThat(Runner.outcome(lists("k = a.part.size;"), total)).startsWith("use-after-free:");
  }
}
