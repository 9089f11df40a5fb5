package vcgen.invariants.theory;

import java.util.List;
import vcgen.invariants.query.Fact;

/**
 * What an action does.
 *
 * @param guards what holds whenever it takes place
 * @param safety what must hold for it not to fault
 */
public record Transition(List<Fact> guards, List<Fact> safety, State after) {}
