package vcgen.cli.pipeline;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.encoding.Limits;
import vcgen.encoding.Prover;

/** The provers of a run. Files with the same limits share one, and so share its answers. */
public final class Solvers implements AutoCloseable {
  private final Map<Limits, Prover> provers = new ConcurrentHashMap<>();

  Solvers() {}

  public static Limits limits(Settings settings) {
    return new Limits(
        settings.jobs(),
        settings.number(Setting.RLIMIT).map(Long::valueOf).orElse(Limits.DEFAULT.rlimit()),
        settings.timeout().orElse(Limits.DEFAULT.timeout()),
        settings.number(Setting.SEED).orElse(Limits.DEFAULT.seed()));
  }

  Prover of(Settings settings) {
    return provers.computeIfAbsent(limits(settings), Prover::new);
  }

  @Override
  public void close() {
    provers.values().forEach(Prover::close);
  }
}
