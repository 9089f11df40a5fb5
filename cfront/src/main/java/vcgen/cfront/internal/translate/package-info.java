/** Internal, and trusted: slices one structure out of the C file as a {@code Program}. */
package vcgen.cfront.internal.translate;
