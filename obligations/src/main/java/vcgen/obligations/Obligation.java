package vcgen.obligations;

import vcgen.invariants.query.Goal;

/** A goal under its stable name, such as {@code remove:27:T-UnlinkH/ULKR}. */
public record Obligation(String name, Kind kind, Goal goal) {}
