package vcgen.frontend.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Outline;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputException;

class TypeCheckerTest {
  private static final String WALK =
      """
      WriteBegin; Node prev = head; Node cur = prev.next;
      while (cur != null && cur.key != n) { prev = cur; cur = cur.next; }
      if (cur != null) { prev.next = cur.next; Sync; Free(cur); }
      WriteEnd;
      """;

  @Test
  void infersThePapersLoopInvariant() {
    Typing typing = Programs.type(Programs.LIST, WALK);
    assertThat(typing.diagnostics()).isEmpty();
    assertThat(typing.needsDeferred()).isFalse();
    assertThat(Outline.environmentsByLine(typing.derivations().get(0)).get(4))
        .containsExactly(
            "{prev: rcuItr (next)^k {next -> cur}, cur: rcuItr (next)^k.next {}; prev != null}");
    assertThat(String.join("\n", Outline.lines(typing.derivations().get(0))))
        .contains("[T-ReIndex]", "prev.next = cur.next  [T-UnlinkH]");
  }

  @Test
  void assumingNonNullTurnsTheErrorIntoAWarning() {
    Typing typing =
        Programs.type(
            Programs.LIST,
            "ReadBegin; n = head.next.key; ReadEnd;",
            new TypeChecker.Options(true, true));
    assertThat(typing.diagnostics())
        .map(Diagnostic::severity)
        .containsExactly(Diagnostic.Severity.WARNING);
  }

  @ParameterizedTest
  @CsvSource({"some == 1, 0", "some != 0, 0", "0 != some, 0", "some == 0, 1", "some != 2, 1"})
  void aFlagMayBeComparedWithZeroOrOne(String test, int errors) {
    String code =
        "ReadBegin; Node a = head.next; bool some = a != null; if (%s) n = a.key; ReadEnd;";
    assertThat(Programs.type(Programs.LIST, code.formatted(test)).diagnostics()).hasSize(errors);
  }

  @Test
  void deadFlagsLeaveNoCases() {
    String flags = Programs.repeat(20, "bool b# = head.next != null; if (b#) head.next.key = #;");
    assertThat(mostCases("WriteBegin;" + flags + "WriteEnd;")).isLessThanOrEqualTo(2);
  }

  @Test
  void liveFlagsThatSayNothingOfTheHeapLeaveNoCases() {
    String flags = Programs.repeat(20, "bool b# = false; if (g > #) b# = true;");
    String uses = Programs.repeat(20, "if (b#) n++;");
    String correlated =
        "Node first = head.next; bool some = first != null; n++; if (some) first.key = 1;";
    assertThat(mostCases("WriteBegin;" + flags + correlated + uses + "WriteEnd;"))
        .isLessThanOrEqualTo(2);
  }

  @Test
  void integersThatSayNothingOfTheHeapDoNotCrowdOutAFlagThatDoes() {
    String first = "Node first = head.next; bool some = first != null;";
    String integers = Programs.repeat(8, "int i# = g; bool low# = i# < 0; bool high# = i# > 5;");
    String uses = Programs.repeat(8, "if (low#) skip; if (high#) skip;");
    String statements = first + integers + "if (some) first.key = 1;" + uses;
    assertThat(Programs.type(Programs.LIST, "WriteBegin;" + statements + "WriteEnd;").diagnostics())
        .isEmpty();
  }

  @Test
  void theDerivationGrowsInStepWithTheFunction() {
    assertThat(size(Programs.repeat(50, "{" + WALK + "}")))
        .isLessThanOrEqualTo(10 * size(Programs.repeat(5, "{" + WALK + "}")));
  }

  @Test
  void aLongWalkKeepsItsEnvironmentsSmall() {
    String steps = Programs.repeat(200, "if (cur.next != null && n > #) cur = cur.next;");
    Typing typing =
        Programs.type(Programs.LIST, "WriteBegin; Node cur = head;" + steps + "WriteEnd;");
    assertThat(typing.diagnostics()).isEmpty();
    assertThat(typing.derivations().get(0).cases())
        .allSatisfy(at -> assertThat(at.typed().env().nodes()).hasSizeLessThan(5));
  }

  @Test
  void tooManyLiveReferencesAreRefused() {
    int count = Budget.LIVE_NODES + 1;
    assertPastLimit(
        Programs.repeat(count, "Node a# = new;") + Programs.repeat(count, "Free(a#);"),
        "references are live");
  }

  @Test
  void tooManyCasesAreRefused() {
    assertPastLimit(
        Programs.repeat(20, "Node a# = null; if (g > #) a# = new;")
            + Programs.repeat(20, "Free(a#);"),
        "cases reach");
  }

  @Test
  void tooManyStepsAreRefused() {
    assertPastLimit(
        Programs.repeat(8, "Node a# = null; if (g > #) a# = new;")
            + "skip;".repeat(2000)
            + Programs.repeat(8, "Free(a#);"),
        "steps");
  }

  @Test
  void tooManyActionsAreRefusedBeforeAnyIsTyped() {
    assertPastLimit("skip;".repeat(Budget.STEPS), "typing this function");
    assertPastLimit(
        "{" + "skip;".repeat(40_000) + ("} || {" + "skip;".repeat(40_000)).repeat(2) + "}",
        "the file's proof");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Node p# = head; while (p#.next != null && n > #) p# = p#.next;",
        "Node p# = head.next; while (p# != null && n > #) p# = p#.next;"
      })
  void walksThatAreLiveTogetherDoNotMultiply(String walk) {
    String uses = Programs.repeat(12, "if (p# != null) p#.key = 1;");
    assertThat(mostCases("WriteBegin;" + Programs.repeat(12, walk) + uses + "WriteEnd;"))
        .isLessThanOrEqualTo(4);
  }

  private static void assertPastLimit(String statements, String words) {
    assertThatThrownBy(() -> Programs.type(Programs.LIST, statements))
        .isInstanceOfSatisfying(
            InputException.class,
            refused -> {
              assertThat(refused.diagnostics().get(0).code()).isEqualTo(Code.LIMIT);
              assertThat(refused.getMessage()).contains(words);
            });
  }

  private static int size(String statements) {
    return Programs.type(Programs.LIST, statements).derivations().get(0).cases().size();
  }

  private static long mostCases(String statements) {
    Typing typing = Programs.type(Programs.LIST, statements);
    assertThat(typing.diagnostics()).isEmpty();
    return Collections.max(
        typing.derivations().get(0).cases().stream()
            .collect(Collectors.groupingBy(Derivation.Case::point, Collectors.counting()))
            .values());
  }
}
