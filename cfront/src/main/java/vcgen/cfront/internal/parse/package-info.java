/** Internal: finds headers, parses with Eclipse CDT, audits the result and builds the tree. */
package vcgen.cfront.internal.parse;
