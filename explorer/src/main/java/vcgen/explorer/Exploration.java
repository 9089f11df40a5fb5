package vcgen.explorer;

import java.util.List;

/**
 * What a search found. With no run it proves nothing: a larger heap or more threads may fault.
 *
 * @param runs at most one for each entry point
 * @param exhausted whether it stopped because it had visited as many states as it may
 */
public record Exploration(List<FaultingRun> runs, Bounds bounds, int states, boolean exhausted) {}
