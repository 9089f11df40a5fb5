package vcgen.verifier;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.encoding.Prover;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.rules.Claim;
import vcgen.obligations.rules.Soundness;
import vcgen.verifier.evidence.Account;
import vcgen.verifier.internal.ClaimProofs;
import vcgen.verifier.internal.Conclusions;
import vcgen.verifier.internal.TheoryShelf;
import vcgen.verifier.internal.Trials;
import vcgen.verifier.internal.explain.Investigator;
import vcgen.verifier.result.ClaimResult;
import vcgen.verifier.result.DefectResult;
import vcgen.verifier.result.Dependence;
import vcgen.verifier.result.RulesResult;

/** Proves what a theory says of all programs: its rules, and the defects that it declares. */
public final class TheoryVerifier implements AutoCloseable {
  private final VerifierOptions options;
  private final Prover prover;
  private final Theory theory;
  private @Nullable List<Claim> claims;

  /**
   * Loads the theory of the options, by default {@code repaired}.
   *
   * @throws TheoryException if it cannot be used
   */
  public TheoryVerifier(VerifierOptions options) {
    this.options = options;
    // First, so that Z3 loads while the theory is read. It holds nothing until it is asked.
    this.prover = new Prover(options.limits());
    this.theory = load(options);
  }

  /** The theory of the options, by default {@code repaired}. This does not load Z3. */
  public static Theory load(VerifierOptions options) {
    return TheoryShelf.withRules(options.theory().orElse(TheoryShelf.SMALLEST), options.without());
  }

  public Theory theory() {
    return theory;
  }

  /** The rules and the side conditions of the Views framework, as triples. */
  public synchronized List<Claim> claims() {
    if (claims == null) {
      claims = List.copyOf(Soundness.of(theory));
    }
    return claims;
  }

  /** Proves every claim. */
  public RulesResult proveRules(Monitor monitor) {
    List<ClaimResult> results = new ClaimProofs(prover, theory).explained(claims(), monitor);
    return new RulesResult(
        theory.name(), options.without(), Conclusions.ofClaims(results), results);
  }

  /** Why each obligation whose name contains the pattern holds or fails. */
  public List<Account> explain(RulesResult rules, String pattern) {
    return new Investigator(prover, theory).matching(rules.steps(), pattern);
  }

  /** The invariants that each verified claim needs. */
  public List<Dependence> dependences(RulesResult rules) {
    return new ClaimProofs(prover, theory).dependences(rules.claims());
  }

  /** Shows each defect that the theory declares, and that its repair closes it. */
  public List<DefectResult> audit(Monitor monitor) {
    return new Trials(prover, theory).all(monitor);
  }

  @Override
  public void close() {
    prover.close();
  }
}
