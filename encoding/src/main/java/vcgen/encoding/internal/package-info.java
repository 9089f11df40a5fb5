/** Internal. Brings Z3's native library from the jar into the process. */
package vcgen.encoding.internal;
