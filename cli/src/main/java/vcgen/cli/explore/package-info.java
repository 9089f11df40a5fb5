/** The text and JSON forms of faulting runs. */
package vcgen.cli.explore;
