/**
 * Turns a front end's local integers into flags, and tidies its graphs. This package is internal:
 * it is not API, and may change in any release.
 */
package vcgen.frontend.internal.scalars;
