/** All that touches Z3 or SMT-LIB. It knows nothing of RCU. */
package vcgen.encoding;
