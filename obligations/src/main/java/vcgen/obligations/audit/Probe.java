package vcgen.obligations.audit;

import vcgen.invariants.theory.Defect;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.rules.Claim;

/**
 * One piece of evidence for a defect, as the same claim under two theories.
 *
 * @param faulty the theory with this one defect in place
 * @param printed the claim in that theory, cut down to the goals that must show it
 * @param repaired the whole claim with no defect in place
 */
public record Probe(Defect.Evidence evidence, Theory faulty, Claim printed, Claim repaired) {}
