/**
 * Internal, not API. Finds cores and counterexamples, and puts them in the names of the program.
 */
package vcgen.verifier.internal.explain;
