/** The text, JSON and SARIF forms of a report on files. */
package vcgen.cli.report;
