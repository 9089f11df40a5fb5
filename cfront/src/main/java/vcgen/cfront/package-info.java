/** Reads C, and gives one {@code Program} for each RCU structure in it, with its contracts. */
package vcgen.cfront;
