package vcgen.cli.options;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import vcgen.encoding.Limits;
import vcgen.explorer.Bounds;
import vcgen.verifier.Verifier;
import vcgen.verifier.VerifierOptions;

/**
 * A checked command line.
 *
 * @param pattern the argument of {@code --explain}; with {@code --rules} it may be empty
 * @param values what followed each option that was given, in order
 */
public record Settings(
    Mode mode, Optional<String> pattern, Map<Setting, List<String>> values, List<String> files) {
  public Settings {
    values = Map.copyOf(values);
    files = List.copyOf(files);
  }

  public boolean has(Setting setting) {
    return values.containsKey(setting);
  }

  public List<String> all(Setting setting) {
    return values.getOrDefault(setting, List.of());
  }

  /** The value of an option; if it was repeated, the last. */
  public Optional<String> text(Setting setting) {
    List<String> all = all(setting);
    return all.isEmpty() ? Optional.empty() : Optional.of(all.get(all.size() - 1));
  }

  public Optional<Integer> number(Setting setting) {
    return text(setting).map(Integer::valueOf);
  }

  public Format format() {
    return Format.valueOf(text(Setting.FORMAT).orElse("text").toUpperCase(Locale.ROOT));
  }

  public int jobs() {
    int cores = Runtime.getRuntime().availableProcessors();
    // Each job holds a solver, so an absurd number would only exhaust memory.
    return Math.min(number(Setting.JOBS).orElse(cores), 8 * cores);
  }

  public Optional<Duration> timeout() {
    return seconds(Setting.TIMEOUT);
  }

  public Optional<Duration> seconds(Setting setting) {
    return text(setting)
        .map(seconds -> Duration.ofMillis(Math.round(Double.parseDouble(seconds) * 1000)));
  }

  /** Whether the report on this file leaves out counterexamples, cores and runs. */
  public boolean brief(String path) {
    return has(Setting.BRIEF)
        || (!has(Setting.FULL)
            && Verifier.isC(path)
            && format() == Format.TEXT
            && mode != Mode.EXPLORE
            && mode != Mode.EXPLAIN);
  }

  /** What the options ask of the verifier. */
  public VerifierOptions verifierOptions() {
    VerifierOptions options =
        VerifierOptions.DEFAULT
            .withDropped(all(Setting.WITHOUT))
            .withAssumeNonNull(has(Setting.ASSUME_NON_NULL))
            .withVacuity(has(Setting.VACUITY))
            .withCounterexamples(mode != Mode.REGRESS)
            .withRuns(mode == Mode.DISCHARGE)
            .withLimits(
                new Limits(
                    jobs(),
                    number(Setting.RLIMIT).map(Long::valueOf).orElse(Limits.DEFAULT.rlimit()),
                    timeout().orElse(Limits.DEFAULT.timeout()),
                    number(Setting.SEED).orElse(Limits.DEFAULT.seed())))
            .withBounds(
                new Bounds(
                    number(Setting.THREADS).orElse(Bounds.DEFAULT.threads()),
                    number(Setting.NODES).orElse(Bounds.DEFAULT.nodes()),
                    number(Setting.STATES).orElse(Bounds.DEFAULT.states())));
    return text(Setting.THEORY).map(options::withTheory).orElse(options);
  }

  /** These settings, with more options after them. */
  public Settings plus(Map<Setting, List<String>> more) {
    Map<Setting, List<String>> merged = new EnumMap<>(Setting.class);
    merged.putAll(values);
    more.forEach(
        (setting, added) ->
            merged.put(setting, Stream.concat(all(setting).stream(), added.stream()).toList()));
    return new Settings(mode, pattern, merged, files);
  }
}
