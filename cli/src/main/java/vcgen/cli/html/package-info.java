/** The report as one self-contained page. */
package vcgen.cli.html;
