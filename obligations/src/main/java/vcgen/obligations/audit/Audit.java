package vcgen.obligations.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import vcgen.invariants.theory.Defect;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.rules.Claim;
import vcgen.obligations.rules.Soundness;

/** Turns the evidence that a theory gives for its defects into claims for the solver. */
public final class Audit {
  private Audit() {}

  /**
   * The probes of every defect, in order.
   *
   * @throws TheoryException if some evidence names nothing in the theory
   */
  public static List<Probe> probes(Theory theory) {
    Theory repaired = theory.withDefects(Set.of());
    List<Probe> probes = new ArrayList<>();
    for (Defect defect : theory.defects()) {
      Theory faulty = theory.withDefects(Set.of(defect.name()));
      for (Defect.Evidence evidence : defect.evidence()) {
        probes.add(
            new Probe(
                evidence,
                faulty,
                narrowed(claim(faulty, evidence), evidence),
                claim(repaired, evidence)));
      }
    }
    return probes;
  }

  private static Claim claim(Theory theory, Defect.Evidence evidence) {
    if (evidence.sign() == Defect.Sign.TAUTOLOGY) {
      return Soundness.validity(theory, evidence.subject())
          .orElseThrow(() -> evidence.unknown("invariant"));
    }
    String name = evidence.subject().split("/", -1)[0];
    return Soundness.named(weakened(theory, evidence), name)
        .orElseThrow(() -> evidence.unknown("rule, theorem or side condition"));
  }

  private static Theory weakened(Theory theory, Defect.Evidence evidence) {
    for (String invariant : evidence.assuming()) {
      if (!theory.hasInvariant(invariant)) {
        throw evidence.error("there is no invariant '" + invariant + "'");
      }
    }
    return evidence.assuming().isEmpty() ? theory : theory.withOnly(evidence.assuming());
  }

  private static Claim narrowed(Claim claim, Defect.Evidence evidence) {
    if (evidence.sign() != Defect.Sign.BREAKS) {
      return claim;
    }
    Claim one = claim.proving(obligation -> obligation.name().equals(evidence.subject()));
    if (one.triple().kinds().isEmpty()) {
      throw evidence.unknown("obligation");
    }
    return one;
  }
}
