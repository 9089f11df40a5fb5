package vcgen.verifier.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Program;
import vcgen.invariants.theory.Theories;
import vcgen.invariants.theory.Theory;
import vcgen.verifier.VerifierOptions;

/** Chooses the theory for a program, and loads each theory once. */
public final class TheoryShelf {
  public static final String SMALLEST = "repaired";

  private static final List<String> SOUND = List.of(SMALLEST, "deferred", "forest", "counted");

  /** A typing, with the name of the theory that it is to be proved in. */
  record Fit(Typing typing, String theory) {}

  private record Key(String name, List<String> without) {

    // Written out, as the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that && name.equals(that.name) && without.equals(that.without);
    }

    @Override
    public int hashCode() {
      return 31 * name.hashCode() + without.hashCode();
    }
  }

  private final Map<Key, Theory> loaded = new ConcurrentHashMap<>();

  /** Types the program for the theory of the options, or else for the smallest that fits. */
  Fit type(Program program, VerifierOptions options) {
    Optional<Theory> chosen = options.theory().map(name -> load(name, options.without()));
    TypeChecker.Rules rules =
        chosen
            .map(
                theory ->
                    theory.isCounted()
                        ? TypeChecker.Rules.COUNTED
                        : theory.isForest() ? TypeChecker.Rules.FOREST : TypeChecker.Rules.TREE)
            .orElse(TypeChecker.Rules.FIRST_THAT_FITS);
    boolean allowDeferred = chosen.map(theory -> theory.hasAction("retire")).orElse(true);
    Typing typing =
        TypeChecker.check(
            program, new TypeChecker.Options(options.assumeNonNull(), allowDeferred, rules));
    return new Fit(typing, options.theory().orElseGet(() -> sound(typing.theory())));
  }

  /** The type checker is not trusted, so it may name neither a file nor the published theory. */
  static String sound(String name) {
    if (!SOUND.contains(name)) {
      throw new IllegalStateException("the type checker chose the theory " + name);
    }
    return name;
  }

  /**
   * The theory of this name or file, less some of its parts, for the proof of programs.
   *
   * @throws TheoryException if it cannot be loaded, or has nothing of a name to drop
   */
  public Theory load(String name, List<String> without) {
    return loaded.computeIfAbsent(
        new Key(name, without),
        key -> without.isEmpty() ? Theories.loadForPrograms(name) : withRules(name, without));
  }

  /** As {@link #load}, with all its rules. */
  public static Theory withRules(String name, List<String> without) {
    Theory theory = Theories.load(name);
    for (String part : new LinkedHashSet<>(without)) {
      theory = theory.without(part);
    }
    return theory;
  }
}
