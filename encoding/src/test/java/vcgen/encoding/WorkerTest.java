package vcgen.encoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import vcgen.invariants.query.Problem;

/** One query has one timeout, however many solvers try it. */
class WorkerTest {
  private static final long PLENTY = 4_000_000_000L;
  private static final long TOO_LITTLE = 20_000;

  private final List<Duration> timeouts = new ArrayList<>();

  /** Asks what no solver can answer, and notes the timeout that each is given. */
  private Answer solve(Duration timeout, long rlimitOfEach) {
    Problem hard = Samples.pigeons(14);
    Query query =
        new Background(hard.domains(), hard.hypotheses(hard.goals().get(0)))
            .against(hard.goals().get(0).fact().formula(), List.of());
    try (Worker worker =
        new Worker(
            new Limits(1, PLENTY, timeout, 0),
            (limits, tuning) -> {
              timeouts.add(limits.timeout());
              return new Z3Solver(new Limits(1, rlimitOfEach, limits.timeout(), 0), tuning);
            })) {
      return worker.solve(query);
    }
  }

  @Test
  void aSecondSolverGetsOnlyTheTimeThatTheFirstLeft() {
    Duration timeout = Duration.ofHours(1);
    Answer answer = solve(timeout, TOO_LITTLE);
    assertThat(answer.limit()).isEqualTo(Limit.RLIMIT);
    assertThat(timeouts).hasSize(2).startsWith(timeout);
    Duration spentByFirst = timeout.minus(timeouts.get(1));
    assertThat(spentByFirst).isPositive().isLessThan(answer.time());
  }

  @Test
  void thereIsNoSecondSolverOnceTheTimeIsSpent() {
    Duration timeout = Duration.ofMillis(20);
    assertThat(solve(timeout, PLENTY).limit()).isEqualTo(Limit.TIMEOUT);
    assertThat(timeouts).containsExactly(timeout);
  }
}
