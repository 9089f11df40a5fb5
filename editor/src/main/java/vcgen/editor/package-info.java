/** The language server. {@link vcgen.editor.EditorServer} is its only public face. */
package vcgen.editor;
