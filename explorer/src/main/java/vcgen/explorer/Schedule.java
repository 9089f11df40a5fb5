package vcgen.explorer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The moves that lead from a heap to a fault. */
record Schedule(List<Node> tree, List<Move> moves) {
  /**
   * The run, without the last steps of each thread that the fault does not need. The search takes
   * those at once, to save states.
   */
  FaultingRun tell(Stage stage, Semantics semantics) {
    FaultingRun run =
        replay(stage, semantics, moves)
            .orElseThrow(() -> new IllegalStateException("a run did not fault when replayed"));
    List<Move> needed = moves;
    Set<Integer> finished = new HashSet<>();
    for (int i = moves.size() - 1; i >= 0; i--) {
      if (moves.get(i) instanceof Move.Take take && !finished.contains(take.thread())) {
        List<Move> fewer = new ArrayList<>(needed);
        fewer.remove(i);
        String message = run.message();
        Optional<FaultingRun> shorter =
            replay(stage, semantics, fewer).filter(other -> other.message().equals(message));
        if (shorter.isPresent()) {
          run = shorter.get();
          needed = fewer;
        } else {
          finished.add(take.thread());
        }
      }
    }
    return run;
  }

  private Optional<FaultingRun> replay(Stage stage, Semantics semantics, List<Move> some) {
    Replay replay = new Replay(stage, semantics, tree);
    try {
      for (Move move : some) {
        if (!replay.allows(move)) {
          break;
        }
        replay.make(move);
      }
    } catch (Fault fault) {
      return Optional.of(Blame.of(replay.trace(), fault));
    } catch (BrokenPromise impossible) {
      // Such a run counts for nothing.
    }
    return Optional.empty();
  }
}
