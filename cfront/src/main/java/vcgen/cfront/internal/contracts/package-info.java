/** Internal: the clauses that say what a function's callers promise, and where they are written. */
package vcgen.cfront.internal.contracts;
