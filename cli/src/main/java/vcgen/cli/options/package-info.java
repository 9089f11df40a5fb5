/** The table of modes and options, and its parser. */
package vcgen.cli.options;
