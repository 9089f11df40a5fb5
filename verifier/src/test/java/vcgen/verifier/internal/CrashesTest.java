package vcgen.verifier.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import vcgen.verifier.result.Issue;

class CrashesTest {
  private static final Issue LEAK = Issue.error("leak", "a node leaks");

  @Test
  void aFailedSearchForEvidenceKeepsTheErrorAndSaysSo() {
    List<Issue> issues =
        Crashes.orElse(
            List.of(LEAK),
            "a run",
            () -> {
              throw new IllegalStateException("lost");
            });
    assertThat(issues).filteredOn(Issue::isError).containsExactly(LEAK);
    assertThat(issues.get(1).message()).contains("a run: lost");
  }

  @Test
  void aCancelIsNoFailure() {
    assertThatThrownBy(
            () ->
                Crashes.orElse(
                    List.of(LEAK),
                    "a run",
                    () -> {
                      throw new CancellationException();
                    }))
        .isInstanceOf(CancellationException.class);
  }
}
