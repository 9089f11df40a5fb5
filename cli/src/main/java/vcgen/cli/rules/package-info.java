/** The commands and reports about a theory itself. */
package vcgen.cli.rules;
