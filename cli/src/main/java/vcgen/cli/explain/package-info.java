/** The text and JSON forms of cores and counterexamples. */
package vcgen.cli.explain;
