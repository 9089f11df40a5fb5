package vcgen.invariants.theory;

import org.jspecify.annotations.Nullable;

/**
 * A name that a declaration or quantifier binds.
 *
 * @param sort its sort, or null for the one that {@code variables} gives to its name
 * @param set whether it stands for a set of elements of that sort
 */
record Parameter(Place place, String name, @Nullable String sort, boolean set) {}
