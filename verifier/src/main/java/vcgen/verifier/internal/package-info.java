/**
 * Internal, not API. {@link vcgen.verifier.internal.Phases} is the whole run, and {@link
 * vcgen.verifier.internal.Conclusions} the one place that says "verified".
 */
package vcgen.verifier.internal;
