/** What the reports say about a file. */
package vcgen.cli.result;
