package vcgen.encoding;

import java.util.List;
import vcgen.invariants.query.Fact;

/**
 * Facts that cannot all be true.
 *
 * @param minimal whether the solver showed the rest to be satisfiable without each one. It is false
 *     only if a limit was reached.
 */
public record UnsatCore(List<Fact> members, boolean minimal) {}
