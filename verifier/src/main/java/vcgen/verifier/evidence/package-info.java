/**
 * What shows why a step fails or holds: cores, counterexamples and runs. None of it bears on a
 * verdict.
 */
package vcgen.verifier.evidence;
