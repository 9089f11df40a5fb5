/** Internal. A verifier's result as the editor shows it: diagnostics, hovers and code lenses. */
package vcgen.editor.internal.view;
