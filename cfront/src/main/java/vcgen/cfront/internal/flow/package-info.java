/** Internal: the control-flow graph of each C function, with one side effect in each step. */
package vcgen.cfront.internal.flow;
