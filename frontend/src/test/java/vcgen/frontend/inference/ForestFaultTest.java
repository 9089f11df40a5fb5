package vcgen.frontend.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import vcgen.frontend.Frontend;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Language;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Source;

/** One mistake for each fault of forests and counts, in the words of each language. */
class ForestFaultTest {
  /** A write of one of the scalar fields after {@code key} stands for an action that only C has. */
  private static final String FILE =
      """
      struct Part { int key; }
      struct Node { int key, give, lend, sleep, havoc, plain; Node next; Part part; }
      struct Bucket { Part first; }
      Node<rcuRoot> head; Bucket<rcuRoot> table[]; Lock one, other;
      """;

  private static final String FIRST =
      "WriteBegin; Node a = head.next; if (a == null) { WriteEnd; return; } ";
  private static final String GONE = FIRST + "head.next = a.next; WriteEnd; ";
  private static final String SEEN =
      "ReadBegin; Node a = head.next; if (a == null) { ReadEnd; return; } ";
  private static final String HELD = SEEN + "if (!TryGet(a)) { ReadEnd; return; } ReadEnd; ";
  private static final String PUT = "if (Put(a)) { FreeRcu(a.part); FreeRcu(a); } ";
  private static final String DROP = "} void drop(Node a) { Free(a.part); Free(a); ";
  private static final String REMOVER = "} void remove() { " + GONE + PUT;
  private static final String LAST = "{ Unlink(a, next); FreeRcu(a.part); FreeRcu(a); } ";
  private static final String WEAK =
      "} void use() { " + HELD + "WriteBegin; if (Put(a)) " + LAST + "WriteEnd; ";

  static Stream<Arguments> forests() {
    return Stream.of(
        arguments(Fault.AFTER_CALL_RCU, GONE + "CallRcu(a, drop); n = a.key; " + DROP),
        arguments(Fault.RETIRED_WHILE_LINKED, FIRST + "CallRcu(a, drop); WriteEnd; " + DROP),
        arguments(Fault.NOT_HELD, "WriteEnd(one);"),
        arguments(Fault.OTHER_LOCK_HELD, "WriteBegin(one); WriteEnd(other);"),
        arguments(Fault.EXIT_LOCKED, "WriteBegin(one);"),
        arguments(Fault.ROOT_LOCKED_TWICE, "WriteBegin(table[n]); WriteBegin(table[0]);"),
        arguments(Fault.NOT_A_ROOT, SEEN + "WriteBegin(a);"),
        arguments(Fault.NEVER_LEAVES, "while (true) ReadBegin;"),
        arguments(Fault.UNPROTECTED, "Node a = head.next; if (a != null) n = a.key;"),
        arguments(
            Fault.DANGLING,
            GONE
                + "CallRcu(a, drop); } void drop(Node a) { Node b = a.next; Free(a.part); Free(a); if (b != null) b.key = 0;"),
        arguments(Fault.UNKNOWN_POINTER, "Node a; a.havoc = 0; if (a != null) n = a.key;"),
        arguments(
            Fault.CUT_OFF,
            FIRST
                + "Node b = a.next; while (b != null && b.key != n) b = b.next; head.next = null;"
                + " WriteEnd; if (b != null) n = b.key; Sync;"
                + " while (a != null) { b = a.next; Free(a.part); Free(a); a = b; }"),
        arguments(Fault.AFTER_HANDOVER, "Node a = new; a.give = 0; n = a.key;"),
        arguments(Fault.GIVEN_TOO_SOON, GONE + "a.give = 0;"),
        arguments(Fault.LOSES_PART, "Node a = new; Part b = new; a.part = b; b = null; Free(a);"),
        arguments(Fault.RETIRES_WITHOUT_PART, GONE + "FreeRcu(a);"),
        arguments(
            Fault.UNSET_FIELD,
            "Node b; b.havoc = 0; Node a = new; a.next = b;"
                + " WriteBegin; if (head.next == null) head.next = a; else Free(a); WriteEnd;"),
        arguments(Fault.NOT_LINKED, "Node a = new; WriteBegin; Unlink(a, next);"),
        arguments(
            Fault.LINKS_UNGUARDED,
            "Node a = new; a.next = head.next; WriteBegin; head.next = a; WriteEnd;"),
        arguments(Fault.UNLINKS_UNGUARDED, SEEN + "WriteBegin; Unlink(a, next);"),
        arguments(
            Fault.WRONG_LOCK,
            "WriteBegin(other); head.next = null; } void g() { WriteBegin(one);"
                + " head.next = head.next;\n head.next = head.next; WriteEnd(one);"),
        arguments(Fault.SLEEPS_IN_SECTION, "ReadBegin; head.sleep = 0; ReadEnd;"),
        arguments(
            Fault.PLAIN_PUBLISH,
            "Node a = new; a.plain = 0; WriteBegin; a.next = head.next; head.next = a; WriteEnd;"),
        arguments(
            Fault.PLAIN_LOAD,
            SEEN + "a.plain = 0; ReadEnd; } void g() { " + GONE + "CallRcu(a, drop); " + DROP));
  }

  static Stream<Arguments> counts() {
    return Stream.of(
        arguments(Fault.GET_AT_ZERO, SEEN + "Get(a); ReadEnd; " + PUT + REMOVER),
        arguments(
            Fault.AFTER_PUT,
            HELD + "if (Put(a)) CallRcu(a, drop); else n = a.key; " + DROP + REMOVER),
        arguments(Fault.AFTER_SECTION_UNCOUNTED, SEEN + "ReadEnd; n = a.key; " + REMOVER),
        arguments(Fault.PUT_TOO_MANY, SEEN + PUT + "ReadEnd; " + REMOVER),
        arguments(Fault.NEVER_PUT, HELD + REMOVER),
        arguments(Fault.CONTAINER_NEVER_PUTS, GONE + REMOVER),
        arguments(Fault.LAST_PUT_LEAKS, GONE + "Put(a);"),
        arguments(
            Fault.LAST_PUT_FREES, HELD + "if (Put(a)) { FreeRcu(a.part); Free(a); } " + REMOVER),
        arguments(
            Fault.PUT_TOO_SOON,
            SEEN
                + "Get(a); ReadEnd;\n if (Put(a)) { Free(a.part); Free(a); } } void remove() { "
                + GONE
                + "\n if (Put(a)) { Free(a.part); Free(a); }"),
        arguments(Fault.FREED_IN_USE, HELD + "FreeRcu(a); " + REMOVER),
        arguments(
            Fault.PART_IN_USE,
            GONE
                + "FreeRcu(a.part); if (Put(a)) FreeRcu(a); } void use(int n) { "
                + HELD
                + "if (a.part != null) n = a.part.key; "
                + PUT),
        arguments(Fault.LEFT_AT_ZERO, HELD + "WriteBegin; Put(a); WriteEnd; " + WEAK),
        arguments(
            Fault.UNLINKED_IN_USE, HELD + "WriteBegin; Unlink(a, next); WriteEnd; " + PUT + WEAK),
        arguments(
            Fault.LAST_PUT_UNLOCKED,
            HELD
                + "if (Put(a)) { WriteBegin; "
                + LAST
                + "WriteEnd; } } void g() { "
                + FIRST
                + "\n Get(a);\n if (Put(a)) "
                + LAST
                + "WriteEnd; } void h() { "
                + FIRST
                + "\n Get(a);\n if (Put(a)) "
                + LAST
                + "WriteEnd; } void create() { Node a = new; WriteBegin; a.next = head.next;"
                + " head.next = a; WriteEnd;\n a.key = 0; WriteBegin; if (Put(a)) "
                + LAST
                + "WriteEnd;"),
        arguments(
            Fault.LINKED_AT_ZERO,
            "Node a = new; Put(a); WriteBegin; a.next = head.next; head.next = a; WriteEnd;"),
        arguments(Fault.LENT_UNPUBLISHED, "Node a = new; Get(a); a.lend = 0;"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"forests", "counts"})
  void eachMistakeGivesItsFault(Fault fault, String statements) {
    assertThat(findings(statements, Language.RCU))
        .singleElement()
        .matches(found -> is(fault, found));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"forests", "counts"})
  void noMessageForCUsesAWordOfRcu(Fault fault, String statements) {
    for (Language language : List.of(Language.KERNEL, Language.LIBURCU)) {
      List<Diagnostic> found = findings(statements, language);
      assertThat(found).isNotEmpty();
      assertThat(found.stream().map(ForestFaultTest::prose))
          .noneMatch(
              text -> text.matches("(?s).*(Sync|Free|Begin|End|Rcu|TryGet|null|[{|}]|`a\\.).*"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          RCU # put `Sync;` between the unlink and `Free(a.part)`, or use `FreeRcu`
          KERNEL # put `synchronize_rcu()` between the unlink and the free, or use `kfree_rcu()` or `call_rcu()`
          LIBURCU # put `synchronize_rcu()` between the unlink and the free, or use `call_rcu()`
          """)
  void helpNamesTheCallsOfItsLanguage(Language language, String help) {
    assertThat(findings(GONE + "Free(a.part); FreeRcu(a);", language))
        .map(Diagnostic::help)
        .containsExactly(help);
  }

  @Test
  void aFieldInCFollowsAnArrow() {
    assertThat(findings(GONE + "FreeRcu(a);", Language.KERNEL))
        .map(Diagnostic::message)
        .containsExactly("the last way to `a->part` is lost here, so it can never be freed");
  }

  @Test
  void theKeywordNewIsNoVariable() {
    assertThat(findings("Node a = new; a.part = new;\nFree(a);", Language.RCU))
        .map(ForestFaultTest::prose)
        .singleElement()
        .asString()
        .contains("the new node is allocated here")
        .doesNotContain("`new`");
  }

  @Test
  void helpNamesTheLockThatIsMeant() {
    assertThat(findings("WriteBegin(one);", Language.RCU))
        .map(Diagnostic::help)
        .containsExactly("put `WriteEnd(one);` on this way out too");
    String blamed = "WriteBegin(other); head.next = null; } void g() { WriteBegin(one); ";
    assertThat(
            findings(
                blamed + "head.next = head.next;\nhead.next = head.next; WriteEnd(one);",
                Language.RCU))
        .map(Diagnostic::help)
        .containsExactly("hold `one`, from before the node is looked up");
  }

  /** Whether the finding has this fault's words, with any names. */
  static boolean is(Fault fault, Diagnostic found) {
    Program program = Frontend.parse(new Source("t.rcu", FILE + "void f() {}"));
    Site site = new Site(found.span(), List.of());
    Diagnostic model =
        fault.at(program, site, Rule.EXIT, List.of(), "\\E.*\\Q", "\\E.*\\Q", "\\E.*\\Q");
    return found.code() == model.code()
        && found.message().replace("the new node", "`new`").matches("\\Q" + model.message() + "\\E")
        && Objects.toString(found.help()).matches("\\Q" + model.help() + "\\E");
  }

  private static String prose(Diagnostic found) {
    return found.message()
        + "\n"
        + found.help()
        + "\n"
        + found.related().stream().map(Diagnostic.Related::message).toList();
  }

  private static List<Diagnostic> findings(String statements, Language language) {
    String text = FILE + "void f(int n) {\n" + statements.replace("} void", "}\nvoid") + "\n}\n";
    Program parsed = Frontend.parse(new Source("t.rcu", text));
    boolean plain = statements.contains(".plain");
    Program program =
        new Program(
            parsed.source(),
            parsed.structs(),
            parsed.heads(),
            parsed.entryPoints().stream()
                .map(body -> asC(body, plain && body.name().equals("f")))
                .toList(),
            List.of(),
            Set.of(),
            language);
    return TypeChecker.check(
            program, new TypeChecker.Options(false, true, TypeChecker.Rules.FIRST_THAT_FITS))
        .diagnostics();
  }

  private static Body asC(Body body, boolean plain) {
    List<List<Edge>> outgoing = new ArrayList<>();
    for (List<Edge> edges : body.outgoing()) {
      outgoing.add(
          edges.stream()
              .map(e -> new Edge(e.from(), e.to(), asC(e.action(), plain), e.site()))
              .toList());
    }
    return new Body(body.name(), body.span(), outgoing);
  }

  private static Action asC(Action action, boolean plain) {
    if (action instanceof Action.Store store) {
      return new Action.Store(store.base(), store.field(), store.value(), plain);
    } else if (action instanceof Action.Load load) {
      return new Action.Load(load.target(), load.base(), load.field(), plain);
    } else if (action instanceof Action.Touch touch) {
      return switch (touch.field()) {
        case "give" -> new Action.Give(touch.base(), false, false);
        case "lend" -> new Action.Count(touch.base(), Action.Count.Op.LEND);
        case "sleep" -> new Action.MaySleep("msleep()");
        case "havoc" -> new Action.Havoc(touch.base());
        default -> action;
      };
    }
    return action;
  }
}
