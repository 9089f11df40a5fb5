package vcgen.frontend.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.frontend.derivation.Typing;

class FaultTest {
  private static final String A =
      "WriteBegin; Node a = root.left; if (a == null) { WriteEnd; return; } ";
  private static final String LEAF =
      A + "if (a.left != null || a.right != null) { WriteEnd; return; } ";
  private static final String GONE = LEAF + "root.left = null; ";

  static Stream<Arguments> table() {
    return Stream.of(
        arguments(
            Fault.MAY_BE_NULL,
            "WriteBegin; root.left.key = 1; WriteEnd;",
            "null-dereference: `root.left` may be null here"),
        arguments(
            Fault.MAY_BE_NULL_FOR_READER,
            "ReadBegin; if (root.left != null) n = root.left.key; ReadEnd;",
            "null-dereference: `root.left` may be null here"),
        arguments(Fault.IS_NULL, "Node a = null; n = a.key;", "null-dereference: `a` is null here"),
        arguments(Fault.NO_VALUE, "Node a; n = a.key;", "undefined: `a` may have no value here"),
        arguments(
            Fault.ANNOTATED_UNDEF,
            A + "assert { a: undef } n = a.key; WriteEnd;",
            "undefined: `a` is used after an annotation made it `undef`"),
        arguments(
            Fault.AFTER_SECTION,
            A + "WriteEnd; n = a.key;",
            "use-after-free: `a` is used after its section has ended, when another thread may have freed its node"),
        arguments(
            Fault.AFTER_FREE,
            GONE + "Sync; Free(a); n = a.key; WriteEnd;",
            "use-after-free: `a` is used after its node was freed"),
        arguments(
            Fault.AFTER_RETIRE,
            GONE + "FreeRcu(a); n = a.key; WriteEnd;",
            "use-after-free: `a` is used after its node was handed to `FreeRcu`, which may have freed it"),
        arguments(
            Fault.FREED_TWICE,
            "Node a = new; Node b = a; Free(a); Free(b);",
            "double-free: `b` is freed a second time"),
        arguments(
            Fault.STALE_FIELD,
            A
                + "if (a.left != null) { WriteEnd; return; } root.left = a.right; WriteEnd; Node b = a.right;",
            "use-after-free: `a` is out of the structure, so its field `right` may point to a freed node"),
        arguments(
            Fault.STALE_FRESH,
            A + "Node b = new; b.left = a; WriteEnd; WriteBegin; root.left = b; WriteEnd;",
            "use-after-free: `b` pointed into the structure when an earlier section ended, so it can only be freed"),
        arguments(
            Fault.NO_GRACE_PERIOD,
            GONE + "Free(a); WriteEnd;",
            "early-free: `a` is freed with no grace period since it was unlinked, so a reader may still hold it"),
        arguments(
            Fault.STILL_LINKED,
            A + "Sync; Free(a); WriteEnd;",
            "early-free: `a` is freed while it may still be in the structure"),
        arguments(Fault.NEVER_FREED, GONE + "WriteEnd;", "leak: `a` is unlinked and never freed"),
        arguments(
            Fault.NEVER_PUBLISHED,
            "Node a = new;",
            "leak: `a` is allocated, and neither linked nor freed"),
        arguments(
            Fault.OVERWRITTEN,
            "Node a = new; a = new; Free(a);",
            "leak: the last name of the fresh node `a` is lost here, so it can never be freed"),
        arguments(
            Fault.LOST_IN_LOOP,
            "Node a = new; while (true) { skip; }",
            "leak: `a` is never freed: the loop here goes on, and nothing uses the node again"),
        arguments(
            Fault.UNNAMED,
            "WriteBegin; if (root.left != null && root.left.left == null) root.left = root.left.right; WriteEnd;",
            "leak: this store takes `root.left` out of the structure, and no variable holds it, so it can never be freed"),
        arguments(
            Fault.LOSES_SUBTREE,
            A + "root.left = a.left; Sync; Free(a); WriteEnd;",
            "leak: unlinking `a` loses `a.right`, which may not be null"),
        arguments(
            Fault.SKIPS_NODES,
            A + "if (a.left != null) root.left = a.left.left; WriteEnd;",
            "leak: this store unlinks `a` and the nodes between it and `a.left.left` at once"),
        arguments(
            Fault.NOT_COPIED,
            A + "Node b = new; b.left = a.left; root.left = b; Sync; Free(a); WriteEnd;",
            "leak: `b` takes the place of `a` without its field `right`, so the nodes below that are lost"),
        arguments(
            Fault.CYCLE,
            LEAF + "a.left = a; WriteEnd;",
            "shape: this store makes `a` reachable from itself"),
        arguments(
            Fault.SECOND_PARENT,
            A + "if (root.right == null) root.right = a; WriteEnd;",
            "shape: this store may give `a` a second parent"),
        arguments(
            Fault.MOVED_CHILD,
            A
                + "Node b = new; b.left = a.right; b.right = a.left; root.left = b; Sync; Free(a); WriteEnd;",
            "shape: `b` takes the place of `a` but holds `a.left` in another field"),
        arguments(
            Fault.RELINKED,
            GONE + "root.left = a; WriteEnd;",
            "shape: `a` has been unlinked, and cannot be linked again while readers may be on it"),
        arguments(
            Fault.WRITES_UNLINKED,
            GONE + "a.left = root.right; WriteEnd;",
            "shape: a link of `a` is changed after it was unlinked, while a reader may still follow that link"),
        arguments(
            Fault.FRESH_TO_FRESH,
            "Node a = new; Node b = new; a.left = b;",
            "shape: `b` is not published yet, so another fresh node cannot point to it"),
        arguments(
            Fault.FRESH_PARENT,
            LEAF + "Node b = new; b.left = a; root.left = null; WriteEnd;",
            "shape: `a` is unlinked while the fresh node `b` points to it"),
        arguments(
            Fault.OUTSIDE_SECTION, "n = root.key;", "section: `root` is used outside any section"),
        arguments(
            Fault.READER_WRITES,
            "ReadBegin; root.key = 1; ReadEnd;",
            "section: `root.key` is changed without the lock"),
        arguments(
            Fault.READER_LINKS,
            "Node a = new; ReadBegin; a.left = root.left; ReadEnd;",
            "section: a fresh node is pointed at `root.left` without the lock"),
        arguments(
            Fault.NESTED,
            "ReadBegin; WriteBegin;",
            "section: `WriteBegin` comes inside a read section, which the rules for one tree do not allow"),
        arguments(
            Fault.UNMATCHED_END,
            "ReadEnd;",
            "section: `ReadEnd` comes where no read section is open"),
        arguments(
            Fault.EXIT_INSIDE,
            "WriteBegin;",
            "section: the function ends inside its write section"),
        arguments(
            Fault.FORK_INSIDE,
            "ReadBegin; { skip; } || { skip; } ReadEnd;",
            "section: a parallel composition starts inside a read section"),
        arguments(
            Fault.WAITS_FOR_ITSELF,
            "ReadBegin; Sync; ReadEnd;",
            "section: this grace period is inside a read section, so the thread waits for itself"),
        arguments(
            Fault.INSIDE_SYNC,
            "WriteBegin; SyncStart; n++; SyncStop; WriteEnd;",
            "section: a statement comes between `SyncStart` and `SyncStop`"),
        arguments(
            Fault.UNMATCHED_START,
            "SyncStart;",
            "section: the function ends after `SyncStart`, with no `SyncStop`"),
        arguments(
            Fault.UNMATCHED_STOP,
            "WriteBegin; SyncStop; WriteEnd;",
            "section: `SyncStop` comes with no `SyncStart`"),
        arguments(
            Fault.NEEDS_DEFERRED,
            "Sync;",
            "section: this grace period is without the lock, which the chosen theory does not admit"),
        arguments(
            Fault.OTHER_END,
            "WriteBegin; ReadEnd;",
            "section: `ReadEnd` comes where no read section is open"),
        arguments(
            Fault.LOCKED_TWICE,
            "WriteBegin; WriteBegin;",
            "section: `WriteBegin` takes a lock that the thread may hold already"),
        arguments(
            Fault.UPDATE_OUTSIDE_SECTION,
            "root.left = null;",
            "section: `root` is used outside any section"),
        arguments(
            Fault.REUSED,
            GONE + "Sync; root.left = a; WriteEnd;",
            "shape: `a` is used again after its grace period, which the rules for one tree do not allow"),
        arguments(
            Fault.NEW_NOT_COPIED,
            A + "root.left = new; Sync; Free(a); WriteEnd;",
            "leak: the new node takes the place of `a` without its field `left`, so the nodes below that are lost"),
        arguments(
            Fault.NEEDS_THEORY,
            A + "Unlink(a, left);",
            "section: `Unlink(a, left)` is not admitted by the chosen theory"),
        arguments(
            Fault.WRONG_TYPE,
            A + "assert { a: rcuItr right {} } WriteEnd;",
            "annotation: `a` does not have this type here; what is known is `rcuItr left {}`"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("table")
  void eachMistakeGivesOneError(Fault fault, String statements, String expected) {
    Typing typing =
        Programs.type(
            Programs.TREE,
            statements,
            new TypeChecker.Options(false, fault != Fault.NEEDS_DEFERRED));
    assertThat(typing.diagnostics())
        .map(found -> found.code().label() + ": " + found.message())
        .containsExactly(expected);
    assertThat(typing.diagnostics()).allMatch(found -> ForestFaultTest.is(fault, found));
  }

  @Test
  void theTablesHaveEveryFault() {
    assertThat(
            Stream.of(table(), ForestFaultTest.forests(), ForestFaultTest.counts())
                .flatMap(rows -> rows)
                .map(row -> (Fault) row.get()[0]))
        .containsExactlyInAnyOrder(Fault.values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Node a = head.next; n = a.key; # test `a` against null first
          Node a = head; while (a.next != null) { a = a.next; n = a.key; } # load the field into a variable once
          if (head.next != null) { Node a = head.next; n = a.key; } # load the field into a variable once
          Node a = head.next; if (a != null) { a = a.next; n = a.key; } # test `a` against null first
          n = head.next.key; # load the field into a variable once
          """)
  void aReaderIsToldToLoadOnceOnlyIfItDoesNot(String statements, String help) {
    assertThat(Programs.type(Programs.LIST, "ReadBegin; " + statements + " ReadEnd;").diagnostics())
        .singleElement()
        .satisfies(found -> assertThat(found.help()).startsWith(help));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Node a = new; Free(a);",
        GONE + "WriteEnd; Sync; Free(a);",
        GONE + "FreeRcu(a); WriteEnd;"
      })
  void ownershipWithoutTheLockNeedsTheDeferredTheory(String statements) {
    Typing typing = Programs.type(Programs.TREE, statements);
    assertThat(typing.diagnostics()).isEmpty();
    assertThat(typing.needsDeferred()).isTrue();
    assertThat(
            Programs.type(Programs.TREE, statements, new TypeChecker.Options(false, false))
                .diagnostics())
        .singleElement()
        .satisfies(
            found -> assertThat(found.message()).endsWith("the chosen theory does not admit"));
  }

  @Test
  void aLostAliasSaysWhereAndWhy() {
    Typing typing =
        Programs.type(
            Programs.LIST,
            """
        WriteBegin; Node other = head.next;
        while (other != null && other.key != n) other = other.next;
        Node first = head.next;
        if (first != null) { head.next = first.next; Sync; Free(first); }
        if (other != null) other.key = 1;
        WriteEnd;""");
    assertThat(typing.diagnostics())
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.span().line()).isEqualTo(7);
              assertThat(found.related())
                  .map(related -> related.span().line() + ": " + related.message())
                  .containsExactly("6: `first` is freed here, and `other` may be the same node");
            });
  }

  @Test
  void aNodeLostOnEveryRoundIsOneLeak() {
    Typing typing =
        Programs.type(
            Programs.LIST,
            """
        WriteBegin;
        while (head.next != null) {
          Node first = head.next;
          head.next = first.next;
        }
        WriteEnd;""");
    assertThat(typing.diagnostics())
        .map(found -> found.span().line() + " " + found.code().label())
        .containsExactly("8 leak");
  }
}
