/**
 * Internal: the commands of {@code bench/kernel}, which measure vcgen on a Linux tree. They run it
 * as a process and read its JSON, as a user would.
 */
package vcgen.census.internal;
