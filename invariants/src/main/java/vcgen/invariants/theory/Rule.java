package vcgen.invariants.theory;

import java.util.List;
import vcgen.invariants.query.Fact;

/**
 * A block of the theory, at arbitrary values of its parameters.
 *
 * @param action what it does, as written
 * @param ghost whether it takes no step of the machine
 * @param premises what it asks of the state before
 * @param conclusions what it promises of the state after
 * @param frames for each kind of fact, that one which meets the side conditions survives the step
 * @param lasting its conclusions, and the facts that it changes, said of the second plain state
 */
public record Rule(
    String name,
    Role role,
    String words,
    String action,
    boolean ghost,
    List<Fact> premises,
    Transition transition,
    List<Fact> conclusions,
    List<Fact> frames,
    List<Fact> lasting) {}
