/** Holds files to the expectations in their comments. */
package vcgen.cli.regress;
