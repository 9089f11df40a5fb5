package vcgen.verifier;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import vcgen.cfront.COptions;
import vcgen.encoding.Limits;
import vcgen.explorer.Bounds;

/** How to judge. It is immutable: each {@code with} method returns a changed copy. */
public final class VerifierOptions {
  public static final VerifierOptions DEFAULT = new VerifierOptions();

  private Optional<String> theory = Optional.empty();
  private List<String> without = List.of();
  private boolean assumeNonNull;
  private boolean vacuity;
  private boolean counterexamples = true;
  private boolean runs = true;
  private Limits limits = Limits.DEFAULT;
  private Bounds bounds = Bounds.DEFAULT;
  private COptions c = COptions.DEFAULT;
  private boolean skim;

  private VerifierOptions() {}

  private VerifierOptions changed(Consumer<VerifierOptions> change) {
    VerifierOptions copy = new VerifierOptions();
    copy.theory = theory;
    copy.without = without;
    copy.assumeNonNull = assumeNonNull;
    copy.vacuity = vacuity;
    copy.counterexamples = counterexamples;
    copy.runs = runs;
    copy.limits = limits;
    copy.bounds = bounds;
    copy.c = c;
    copy.skim = skim;
    change.accept(copy);
    return copy;
  }

  /** The name or file of a theory. With none, each structure gets the smallest that fits. */
  public Optional<String> theory() {
    return theory;
  }

  public VerifierOptions withTheory(String value) {
    return changed(copy -> copy.theory = Optional.of(value));
  }

  /** The invariants and premises that are dropped from the theory. */
  public List<String> without() {
    return without;
  }

  public VerifierOptions withDropped(List<String> value) {
    return changed(copy -> copy.without = List.copyOf(value));
  }

  /** Whether a null dereference merely stops the thread, as in the paper. */
  public boolean assumeNonNull() {
    return assumeNonNull;
  }

  public VerifierOptions withAssumeNonNull(boolean value) {
    return changed(copy -> copy.assumeNonNull = value);
  }

  /** Whether to note each step that no state lets be taken. */
  public boolean vacuity() {
    return vacuity;
  }

  public VerifierOptions withVacuity(boolean value) {
    return changed(copy -> copy.vacuity = value);
  }

  /**
   * Whether errors get a counterexample and a core, as they do by default. If not, C that has a
   * type error is not given to Z3.
   */
  public boolean counterexamples() {
    return counterexamples;
  }

  public VerifierOptions withCounterexamples(boolean value) {
    return changed(copy -> copy.counterexamples = value);
  }

  /** Whether errors get a faulting run from a short search, as they do by default. */
  public boolean runs() {
    return runs;
  }

  public VerifierOptions withRuns(boolean value) {
    return changed(copy -> copy.runs = value);
  }

  /** How much Z3 may do for one query, and on how many threads. */
  public Limits limits() {
    return limits;
  }

  public VerifierOptions withLimits(Limits value) {
    return changed(copy -> copy.limits = value);
  }

  /** How far {@link Verifier#explore} searches. */
  public Bounds bounds() {
    return bounds;
  }

  public VerifierOptions withBounds(Bounds value) {
    return changed(copy -> copy.bounds = value);
  }

  /** How to read C: its headers, macros and contracts. */
  public COptions c() {
    return c;
  }

  public VerifierOptions withC(COptions value) {
    return changed(copy -> copy.c = value);
  }

  /** Whether a C file whose own text never mentions RCU is taken to have no structure, unparsed. */
  public boolean skim() {
    return skim;
  }

  public VerifierOptions withSkim(boolean value) {
    return changed(copy -> copy.skim = value);
  }
}
