/** What the verifier concludes, as immutable data. */
package vcgen.verifier.result;
