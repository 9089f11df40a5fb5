package vcgen.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Policy.Protocol;
import vcgen.frontend.program.Program;

/** Real counts, with outside code that follows each protocol. */
class CountedRunsTest {
  private static final String TEXT =
      """
      struct Part { int size; }
      struct Node { int key; Part part; Node next; }
      struct List { Node next; }
      List<rcuRoot> head;
      void retire(Node n) { FreeRcu(n.part); FreeRcu(n); }
      void put(Node n) { if (Put(n)) { %s } }
      void f(int k) { Node x = null; %s }
      """;

  private static String last(Protocol protocol) {
    return switch (protocol) {
      case EAGER -> "ReadBegin; retire(n); ReadEnd;";
      case LATE -> "Free(n.part); Free(n);";
      case WEAK -> "WriteBegin; Unlink(n, next); WriteEnd; retire(n);";
      case WEAK_LOCKED -> "Unlink(n, next); retire(n);";
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EAGER | TRY k = x.key; put(x);                         | safe
          EAGER | TRY if (x.part) k = x.part.size; put(x);       | safe
          EAGER | GET put(x);                                    | count: `f` takes a reference to n1, whose count has reached zero
          EAGER | TRY put(x); k = x.key;                         | use-after-free: `f` uses `x` after
          EAGER | TRY put(x); put(x);                            | count: `f` drops a reference to n1 that it does not have
          EAGER | TRY k = x.key;                                 | count: `f` never drops its reference to n1
          EAGER | TRY Put(x);                                    | leak:
          EAGER | POP put(x);                                    | safe
          EAGER | POP k = x.key;                                 | count: `f` never drops its reference to n1
          EAGER | POP FreeRcu(x.part); if (Put(x)) FreeRcu(x);   | count: `f` frees n2, a part of a node to which other code has
          EAGER | POP retire(x);                                 | count: `f` frees n1 while other code has a counted reference
          EAGER | POP if (Put(x)) { Free(x.part); Free(x); }     | early-free: `f` frees n1 too early
          EAGER | LOCK Get(x); WriteEnd; put(x);                 | safe
          EAGER | LOCK Put(x); WriteEnd;                         | count: `f` leaves n1 in the structure without the container's reference
          EAGER | x = new; Get(x); PUSH k = x.key; put(x);       | safe
          EAGER | x = new; PUSH put(x);                          | count: `f` drops a reference to n1 that it does not have
          EAGER | x = new; put(x);                               | safe
          EAGER | TRY while (true) Get(x);                       | safe
          LATE  | GET k = x.key; put(x);                         | safe
          LATE  | POP Sync; put(x);                              | safe
          LATE  | POP CallRcu(x, put);                           | safe
          LATE  | POP put(x);                                    | early-free: `f` frees n1 too early
          LATE  | GET put(x); k = x.key;                         | use-after-free:
          WEAK  | TRY put(x);                                    | safe
          WEAK  | x = new; PUSH k = x.key; put(x);               | safe
          WEAK  | x = new; PUSH if (k > 0) put(x);               | count: `f` never drops its reference to n1
          WEAK  | LOCK Get(x); WriteEnd; put(x);                 | count: `f` takes a reference to n1, whose count has reached zero
          WEAK  | TRY Put(x);                                    | count: `f` leaves n1 in the structure with a count of zero
          WEAK  | POP put(x);                                    | count: `f` drops a reference to n1 that it does not have
          WEAK_LOCKED | LOCK Get(x); WriteEnd; WriteBegin; put(x); WriteEnd; | safe
          WEAK_LOCKED | GET WriteBegin; put(x); WriteEnd;        | count: `f` takes a reference to n1, whose count has reached zero
          """)
  void counts(Protocol protocol, String body, String expected) {
    String code =
        body.replace(
                "TRY",
                "ReadBegin; x = head.next; if (x && !TryGet(x)) x = null; ReadEnd; if (!x) return;")
            .replace("GET", "ReadBegin; x = head.next; if (x) Get(x); ReadEnd; if (!x) return;")
            .replace("POP", "LOCK head.next = x.next; WriteEnd;")
            .replace("LOCK", "WriteBegin; x = head.next; if (!x) { WriteEnd; return; }")
            .replace("PUSH", "WriteBegin; x.next = head.next; head.next = x; WriteEnd;");
    Program program = Runner.parse(TEXT.formatted(last(protocol), code));
    Policy policy =
        new Policy(
            Map.of("head", ""),
            Set.of(),
            Set.of(),
            Map.of("Node", protocol),
            Set.of(new Field("Node", "part", "Part")));

    assertThat(Runner.outcome(program, policy)).startsWith(expected);
  }
}
