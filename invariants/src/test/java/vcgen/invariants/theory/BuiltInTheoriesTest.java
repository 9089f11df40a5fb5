package vcgen.invariants.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.invariants.formula.Domains;

/** A run does not check the built-in theories, so the build must. */
class BuiltInTheoriesTest {
  @ParameterizedTest
  @ValueSource(strings = {"repaired", "deferred", "forest", "counted", "published"})
  void passEveryCheckThatAUsersFileMust(String name) {
    Theory asUsers =
        Theories.load(new TheoryText("copy.theory", Theories.load(name).text(), false));
    assertThat(asUsers.hasAction("retire"))
        .isEqualTo(!Set.of("repaired", "published").contains(name));
  }

  /** A program must be proved in the very theory whose rules are. */
  @ParameterizedTest
  @ValueSource(strings = {"forest", "counted"})
  void leaveOutOnlyTheirRulesForPrograms(String name) {
    Logic whole = Theories.load(name).over(Domains.OPEN);
    Logic part = Theories.loadForPrograms(name).checked().over(Domains.OPEN);
    assertThat(whole.blocks(Role.RULE)).isNotEmpty();
    assertThat(part.blocks(Role.RULE)).isEmpty();
    assertThat(meaning(part, part)).isEqualTo(meaning(whole, part));
  }

  private static List<Object> meaning(Logic logic, Logic listed) {
    List<Object> all = new ArrayList<>(logic.wellFormed(logic.state()));
    all.addAll(logic.rely(Names.PEER, logic.state(), logic.next()));
    for (Role role : List.of(Role.ACTION, Role.INITIAL, Role.SETUP, Role.ENVIRONMENT)) {
      for (String block : listed.blocks(role)) {
        Transition step = logic.rule(block).transition();
        all.add(List.of(step.guards(), step.safety(), logic.wellFormed(step.after())));
      }
    }
    return all;
  }
}
