/** Runs the verifier on each file, and gathers what the options ask to see. */
package vcgen.cli.pipeline;
