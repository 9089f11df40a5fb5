/**
 * The library. {@link vcgen.verifier.Verifier} judges programs, and {@link
 * vcgen.verifier.TheoryVerifier} the rules themselves. Neither prints anything.
 */
package vcgen.verifier;
