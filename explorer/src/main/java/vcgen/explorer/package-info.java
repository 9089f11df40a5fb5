/**
 * Runs programs on small heaps in every interleaving, to find a run that faults. It shares no logic
 * with the prover, so each can test the other.
 */
package vcgen.explorer;
