package vcgen.invariants.theory;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run does not check the built-in theories, so the build must. */
class BuiltInTheoriesTest {
  @ParameterizedTest
  @ValueSource(strings = {"repaired", "deferred", "published"})
  void passEveryCheckThatAUsersFileMust(String name) {
    Theory asUsers =
        Theories.load(new TheoryText("copy.theory", Theories.load(name).text(), false));
    assertThat(asUsers.hasAction("retire")).isEqualTo(name.equals("deferred"));
  }
}
