package vcgen.cli.pipeline;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.invariants.theory.Theories;
import vcgen.invariants.theory.Theory;

/** The theory that {@code --theory} and {@code --without} ask for. Each is loaded once in a run. */
public final class TheoryChoice {
  private record Key(String name, List<String> without) {}

  private final Map<Key, Theory> loaded = new ConcurrentHashMap<>();

  TheoryChoice() {}

  /**
   * The theory of a mode that takes no program.
   *
   * @throws TheoryException if it cannot be loaded, or has nothing of a name to drop
   */
  public static Theory of(Settings settings) {
    return new TheoryChoice().choose(settings, false);
  }

  /** The user's choice, or else the smallest theory that fits. */
  static String name(Settings settings, boolean needsDeferred) {
    return settings.text(Setting.THEORY).orElse(needsDeferred ? "deferred" : "repaired");
  }

  Theory choose(Settings settings, boolean needsDeferred) {
    return loaded.computeIfAbsent(
        new Key(name(settings, needsDeferred), settings.all(Setting.WITHOUT)), TheoryChoice::load);
  }

  boolean allowsDeferred(Settings settings) {
    return !settings.has(Setting.THEORY) || choose(settings, false).hasAction("retire");
  }

  private static Theory load(Key key) {
    Theory theory = Theories.load(key.name());
    for (String name : new LinkedHashSet<>(key.without())) {
      theory = theory.without(name);
    }
    return theory;
  }
}
