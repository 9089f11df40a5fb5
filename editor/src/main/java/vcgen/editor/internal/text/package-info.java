/** Internal. The text in the editor: its positions, and where its statements begin and end. */
package vcgen.editor.internal.text;
