/** The command line. It reads files, asks the verifier, and writes reports. */
package vcgen.cli;
