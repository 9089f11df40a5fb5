/**
 * Internal. Finds finite models with a SAT solver, which is far quicker than Z3 once a model needs
 * a dozen elements or more. It can only refute: no proof rests on it, and each model that it finds
 * is evaluated again before it is believed.
 */
package vcgen.encoding.internal.finite;
