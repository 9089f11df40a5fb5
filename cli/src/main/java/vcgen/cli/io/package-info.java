/** Inputs, output files and the terminal. */
package vcgen.cli.io;
