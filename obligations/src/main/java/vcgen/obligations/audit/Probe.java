package vcgen.obligations.audit;

import vcgen.invariants.theory.Defect;
import vcgen.obligations.rules.Claim;

/**
 * One piece of evidence for a defect, as the same claim under two theories.
 *
 * @param printed the claim with this one defect in place, cut down to the goals that must show it
 * @param repaired the whole claim with no defect in place
 */
public record Probe(Defect.Evidence evidence, Claim printed, Claim repaired) {}
