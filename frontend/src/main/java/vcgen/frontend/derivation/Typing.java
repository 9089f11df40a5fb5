package vcgen.frontend.derivation;

import java.util.List;
import vcgen.frontend.program.Policy;
import vcgen.frontend.source.Diagnostic;

/**
 * What the type checker found.
 *
 * @param derivations one for each body, partial where it has an error
 * @param diagnostics errors and warnings, in source order
 * @param needsDeferred whether a thread owns a node, or waits, without the lock, or uses FreeRcu
 * @param theory the first built-in theory that has the rules which the derivations use
 */
public record Typing(
    List<Derivation> derivations,
    List<Diagnostic> diagnostics,
    boolean needsDeferred,
    Policy policy,
    String theory) {
  public Typing {
    derivations = List.copyOf(derivations);
    diagnostics = List.copyOf(diagnostics);
  }

  /** The typing of one tree. */
  public Typing(List<Derivation> derivations, List<Diagnostic> diagnostics, boolean needsDeferred) {
    this(
        derivations,
        diagnostics,
        needsDeferred,
        Policy.NONE,
        needsDeferred ? "deferred" : "repaired");
  }

  public List<Diagnostic> errors() {
    return diagnostics.stream()
        .filter(found -> found.severity() == Diagnostic.Severity.ERROR)
        .toList();
  }
}
