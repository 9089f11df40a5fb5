/** Internal. Takes the place of the loader that Z3's bindings are compiled against. */
package tools.aqua.turnkey.support;
