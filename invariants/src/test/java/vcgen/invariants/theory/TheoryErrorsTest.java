package vcgen.invariants.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TheoryErrorsTest {
  /** Each case of the table is a line of a theory, and then the error that it must get. */
  static Stream<Arguments> table() throws IOException {
    try (InputStream in = TheoryErrorsTest.class.getResourceAsStream("errors.txt")) {
      String text = new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
      return Arrays.stream(text.strip().split("\n\n"))
          .map(one -> Arguments.of((Object[]) one.split("\n=> ")));
    }
  }

  @ParameterizedTest
  @MethodSource("table")
  void namesThePlaceAndTheCause(String text, String error) {
    assertThat(Texts.errorOf("extends repaired\n" + text)).isEqualTo(error);
  }

  @Test
  void namesWhatTheLoweringLacks() {
    String whole = Theories.load("repaired").text();
    String logic = whole.substring(0, whole.indexOf("// ---- The kinds of fact"));
    assertThat(Texts.errorOf(logic)).isEqualTo("accepted");
    assertThat(Texts.errorOf("")).startsWith("1:1: the theory lacks 'machine s(Var, Tid, Loc)'");
    assertThat(Texts.errorOf(logic.replace("action fork", "action spawn")))
        .contains("lacks 'action fork()'");
    assertThat(Texts.errorOf(logic.replace("denotation alias", "denotation other")))
        .contains("lacks 'denotation alias(Var, Loc)'");
    assertThat(Texts.errorOf(logic.replace("initial initial.root", "setup initial.root")))
        .contains("lacks an 'initial' block");
    assertThat(Texts.errorOf(logic.replace("denotation undef(x)", "denotation undef(x, o)")))
        .endsWith("vcgen needs 'denotation undef(Var)', but this is 'denotation undef(Var, Loc)'");
  }

  @Test
  void refusesDeepNesting() {
    for (String opener : List.of("(", "!", "true -> ", "if true then true else ", "{")) {
      assertThat(Texts.errorOf("invariant X \"x\": " + opener.repeat(100_000)))
          .contains("nested too deeply");
    }
  }

  @Test
  void refusesLongChainsInEitherOrder() {
    for (int step : List.of(1, -1)) {
      String defines = chain("define d%d: d%d", step, 900) + "define d0: true define d901: true";
      assertThat(Texts.errorOf(defines)).containsAnyOf("more than 50 deep", "too large");
      String steps = chain("step s%d { do s%d }", step, 900) + "step s0 {} step s901 {}";
      assertThat(Texts.errorOf(steps)).contains("more than 50 deep");
    }
  }

  @Test
  void refusesWhatGrowsExponentially() {
    assertThat(Texts.errorOf(chain("define d%d: d%d & d%2$d", -1, 45) + "define d0: locked"))
        .contains("too large");
    assertThat(Texts.errorOf(chain("step s%d { do s%d do s%2$d }", -1, 45) + "step s0 {}"))
        .contains("too large");
    assertThat(
            Texts.errorOf(
                chain("define d%d(a): d%d(if unl(a) then a else rt)", -1, 45)
                    + "define d0(a): alloc(a)"))
        .contains("too large");
    assertThat(
            Texts.errorOf(
                chain("define d%d(os: set Loc): d%d(os + os)", -1, 45)
                    + "define d0(os: set Loc): rt in os"))
        .contains("too large");
    assertThat(
            Texts.errorOf(
                "extends repaired step big {" + " locked := locked | locked".repeat(60) + "}"))
        .contains("too large");
  }

  private static String chain(String format, int step, int length) {
    return IntStream.rangeClosed(1, length)
        .mapToObj(i -> format.formatted(i, i + step) + "\n")
        .collect(Collectors.joining("", "extends repaired\n", ""));
  }
}
