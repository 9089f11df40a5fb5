package vcgen.frontend.desugar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;

/** The graphs of roots, locks, callbacks and counts, and the error for each misuse. */
class ForestFormsTest {
  private static final String HEAD =
      """
      struct Node { int key; Node next; Leaf leaf; } struct Leaf { int key; } struct Bucket { Node first; } \
      Node<rcuRoot> head, spare; Bucket<rcuRoot> table[]; Lock lock;
      """;

  private static Program parse(String text) {
    return Frontend.parse(new Source("t.rcu", text));
  }

  private static String show(Body body) {
    return body.edges().stream()
        .map(e -> e.from() + ">" + e.to() + " " + Actions.show(e.action()))
        .collect(Collectors.joining("; "));
  }

  private static String inFunction(String statements, @Nullable String helpers) {
    return HEAD
        + "void f(int k) { Node x = new;\n"
        + statements
        + "\n}\n"
        + Objects.toString(helpers, "");
  }

  @Test
  void everyRootIsAHead() {
    assertThat(parse(HEAD + "void f() {}").heads())
        .containsExactly(
            new Head("head", "Node", false),
            new Head("spare", "Node", false),
            new Head("table", "Bucket", true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          x = spare; # # 1>2 x = spare; 2>3 return
          WriteBegin(lock); WriteEnd(lock); # # 1>2 WriteBegin(lock); 2>3 WriteEnd(lock); 3>4 return
          WriteBegin(head); # # 1>2 load head; 2>3 WriteBegin(head); 3>4 return
          g(lock); # void g(Lock l) { WriteEnd(l); } # 1>2 WriteEnd(lock); 2>3 return
          Unlink(x.next, next); # # 1>2 load x.next; 2>3 Unlink(x.next, next); 3>4 return
          Get(x); Put(x); # # 1>2 Get(x); 2>3 assume Put(x); 2>3 assume !Put(x); 3>4 return
          if (!TryGet(x)) skip; # # 1>2 assume !TryGet(x); 1>3 assume TryGet(x); 2>3 skip; 3>4 return
          Get(k); # void Get(int n) { skip; } # 1>2 skip; 2>3 return
          CallRcu(k); # void CallRcu(int n) { skip; } # 1>2 skip; 2>3 return
          Bucket a = table[x.key]; # # 1>2 read x.key; 2>3 a = table; 3>4 return
          Bucket a = table[k], b = table[k + 1]; # # 1>2 a = table; 2>3 b = table; 3>4 return
          Bucket a = table[k]; k++; a = table[k]; # # 1>2 a = table; 2>3 a = table; 3>4 return
          Bucket a = table[k % 8]; int i = k % 8; a = table[i]; # # 1>2 a = table; 2>3 table[k % 8] = a; 3>4 a = table[k % 8]; 4>5 return
          """)
  void graphs(String statements, @Nullable String helpers, String graph) {
    assertThat(parse(inFunction(statements, helpers)).bodies())
        .map(ForestFormsTest::show)
        .containsExactly("0>1 x = new; " + graph);
  }

  @Test
  void eachCallRcuHasACallbackOfItsOwn() {
    Program program =
        parse(inFunction("CallRcu(x, drop); CallRcu(x, drop);", "void drop(Node n) { Free(n); }"));
    assertThat(program.warnings()).isEmpty();
    assertThat(program.bodies()).map(Body::name).containsExactly("f", "f.drop", "f.drop-2");
    assertThat(program.bodies().subList(1, 3))
        .map(ForestFormsTest::show)
        .containsOnly("0>1 SyncStart; 1>2 SyncStop; 2>3 Free(n); 3>4 return");
  }

  @Test
  void aStructNamedLockIsAStruct() {
    assertThat(
            parse("struct Lock { Lock next; } Lock all; void f() { Lock l = all.next; }").heads())
        .containsExactly(new Head("all", "Lock", false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Node a[]; # # 3:7 `a` cannot be an array
          skip; # int sizes[]; # 5:10 `sizes` cannot be an array
          skip; # Lock locks[]; # 5:11 `locks` cannot be an array
          skip; # Bucket<rcuRoot> big[64]; # 5:21 an array of roots takes no size
          skip; # Bucket other[]; # 5:8 `other` is a global reference that is not a root
          x = head[0]; # # 3:5 `head` is not an array of roots, so it takes no index
          x = x.next[0]; # # 3:5 `x.next` is not an array of roots, so it takes no index
          x = table[0][1].first; # # 3:5 `table[0]` is not an array of roots, so it takes no index
          x = table.first; # # 3:5 `table` is an array of roots
          WriteBegin(table); # # 3:12 `table` is an array of roots
          assert { table: rcuItr } # # 3:10 `table` is an array of roots
          x = table[x].first; # # 3:11 expected an `int`, but `x` is a reference to `Node`
          x = table[k]; # # 3:5 expected a reference to `Node`, but `table[k]` is a reference to `Bucket`
          x = table[k.first; # # 3:18 expected `]`, found `;`
          table[k] = null; # # 3:1 the root `table[k]` always exists and cannot be assigned
          spare = x; # # 3:1 the root `spare` always exists and cannot be assigned
          Lock l; # # 3:1 only a global or a parameter can be a `Lock`
          skip; # struct S { Lock l; } # 5:12 only a global or a parameter can be a `Lock`
          g(); # Lock g() {} # 5:1 only a global or a parameter can be a `Lock`
          skip; # Lock<rcuRoot> l; # 5:1 expected a struct, but `Lock` is a lock
          skip; # Lock l = 0; # 5:6 the lock `l` cannot be assigned
          lock = lock; # # 3:1 the lock `lock` cannot be assigned
          lock++; # # 3:1 expected an `int`, but `lock` is a `Lock`
          if (lock) skip; # # 3:5 expected a `bool`, but `lock` is a `Lock`
          if (lock == lock) skip; # # 3:5 expected an `int`, but `lock` is a `Lock`
          g(k); # void g(Lock l) {} # 3:3 expected a `Lock`, but `k` is an `int`
          WriteBegin(k); # # 3:12 expected a `Lock`, but `k` is an `int`
          WriteBegin(null); # # 3:12 expected a node, but `null` is none
          WriteBegin(); # # 3:12 expected an expression, found `)`
          WriteEnd(x.leaf); # # 3:10 `x.leaf` has no lock: no root is a `Leaf`
          Unlink(x); # # 3:1 `Unlink` takes 2 arguments, but is given 1
          Unlink(x, key); # # 3:11 `key` is not a field that leads from a `Node` to another
          Unlink(x, leaf); # # 3:11 `leaf` is not a field that leads from a `Node` to another
          Unlink(x, x.next); # # 3:11 `x.next` is not a field that leads from a `Node` to another
          Unlink(head, next); # # 3:8 `Unlink` cannot be used on the root `head`
          CallRcu(x); # # 3:1 `CallRcu` takes 2 arguments, but is given 1
          CallRcu(x, g); # # 3:12 `g` is not a function that takes one `Node` and returns nothing
          CallRcu(x, g); # void g(Leaf l) {} # 3:12 `g` is not a function that takes one `Node` and returns nothing
          CallRcu(x, g); # void g(Node n, int i) {} # 3:12 `g` is not a function that takes one `Node` and returns nothing
          CallRcu(x, g); # int g(Node n) {} # 3:12 `g` is not a function that takes one `Node` and returns nothing
          CallRcu(x, g(x)); # void g(Node n) {} # 3:12 `g(x)` is not a function that takes one `Node` and returns nothing
          CallRcu(x, g); # void g(Node n) { CallRcu(n, g); } # 5:18 recursion is out of scope: `g` calls itself
          CallRcu(x, g); # void g(Node n) { Free(x); } # 5:23 unknown variable `x`
          Get(x, x); # # 3:1 `Get` takes 1 argument, but is given 2
          Put(k); # # 3:5 expected a reference, but `k` is an `int`
          Put(null); # # 3:5 expected a node, but `null` is none
          TryGet(table[k]); # # 3:8 `TryGet` cannot be used on the root `table[k]`
          if (Get(x)) skip; # # 3:5 expected a `bool`, but `Get(x)` is `void`
          x = TryGet(x); # # 3:5 expected a reference to `Node`, but `TryGet(x)` is a `bool`
          assert { x: rcuItr next } # # 3:20 this path has no single root to start from: the file declares several
          """)
  void misuses(String statements, @Nullable String helpers, String expected) {
    assertThat(errors(inFunction(statements, helpers))).containsExactly(expected);
  }

  @Test
  void aPathCannotStartAtAnArray() {
    assertThat(errors("struct N { N next; } N all[]; void f() { N n; assert { n: rcuItr eps } }"))
        .containsExactly(
            "1:66 this path has no single root to start from: `all` is an array of them");
  }

  private static List<String> errors(String text) {
    return assertThrows(InputException.class, () -> parse(text)).diagnostics().stream()
        .map(error -> error.span().line() + ":" + error.span().column() + " " + error.message())
        .toList();
  }
}
