/**
 * Internal, not API. What the command needs for C: its flags, compilation databases, and the limits
 * on one file.
 */
package vcgen.cli.internal;
