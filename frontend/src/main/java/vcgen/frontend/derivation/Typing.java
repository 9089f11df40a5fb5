package vcgen.frontend.derivation;

import java.util.List;
import vcgen.frontend.source.Diagnostic;

/**
 * What the type checker found.
 *
 * @param derivations one for each body, partial where it has an error
 * @param diagnostics errors and warnings, in source order
 * @param needsDeferred whether a thread owns a node, or waits, without the lock, or uses FreeRcu
 */
public record Typing(
    List<Derivation> derivations, List<Diagnostic> diagnostics, boolean needsDeferred) {
  public Typing {
    derivations = List.copyOf(derivations);
    diagnostics = List.copyOf(diagnostics);
  }
}
