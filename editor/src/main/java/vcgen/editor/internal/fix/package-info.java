/**
 * Internal. Quick fixes: each is proposed from an error's code and place, and offered only if the
 * checker accepts it.
 */
package vcgen.editor.internal.fix;
