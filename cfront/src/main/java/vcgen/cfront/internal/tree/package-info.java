/** Internal: a small typed tree of C, which is all that the later phases see of the parser. */
package vcgen.cfront.internal.tree;
