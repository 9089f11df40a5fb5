/** Internal. The protocol's methods, and the threads that judge the newest text of each file. */
package vcgen.editor.internal.session;
