/** Internal: finds the heads, links and node structs that belong together. */
package vcgen.cfront.internal.structures;
