package vcgen.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import vcgen.frontend.program.Program;

/** Runs a program, well typed or not, on every small tree and in every interleaving. */
public final class Explorer {
  private final Program program;
  private final Bounds bounds;
  private final Semantics semantics;
  private final Script remover;

  /** The generic reader and the entry points. */
  private final List<Script> scripts = new ArrayList<>();

  /** With {@code assumeNonNull}, a null dereference only stops its thread. */
  public Explorer(Program program, Bounds bounds, boolean assumeNonNull) {
    this.program = program;
    this.bounds = bounds;
    this.semantics = new Semantics(program, assumeNonNull);
    List<Script> all = new ArrayList<>();
    scripts.add(new Script(GenericThreads.reader(program), null, all));
    remover = new Script(GenericThreads.remover(program), null, all);
    program.entryPoints().forEach(body -> scripts.add(new Script(body, body.name(), all)));
  }

  /**
   * Searches until {@code wanted} entry points have faulted. Small trees come first, and each run
   * is a shortest one from a tree of its size.
   */
  public Exploration explore(int wanted) {
    List<Script> startable = new ArrayList<>(scripts);
    startable.add(remover);
    List<FaultingRun> runs = new ArrayList<>();
    int goal = Math.min(wanted, program.entryPoints().size());
    int states = 0;
    int size = 0;
    while (size <= bounds.nodes() && runs.size() < goal) {
      int budget = bounds.states() - states;
      List<List<Node>> trees = Trees.ofSize(program, size, Math.max(1, budget));
      if (trees.isEmpty()) {
        break;
      }
      Search search = new Search(semantics, new Scheduler(semantics, bounds, size), trees);
      Optional<FaultingRun> run = search.firstFault(startable, budget).map(this::replay);
      states += search.states();
      if (run.isPresent()) {
        // The other entry points are searched again without the one that would corrupt their runs.
        runs.add(run.get());
        startable.removeIf(script -> run.get().entryPoint().equals(script.entryPoint));
      } else if (search.isFinished()) {
        size++;
      } else {
        return new Exploration(List.copyOf(runs), bounds, states, true);
      }
    }
    return new Exploration(List.copyOf(runs), bounds, states, false);
  }

  /**
   * A run of random moves from a random tree, for comparing other semantics with this one. It
   * leaves out the remover, which stops for good when it has picked a node that it cannot unlink.
   *
   * @throws IllegalStateException if it faults
   */
  public Trace walk(Random random, int moves) {
    List<List<Node>> trees = new ArrayList<>();
    for (int size = 0; size <= bounds.nodes(); size++) {
      trees.addAll(Trees.ofSize(program, size, bounds.states()));
    }
    Replay replay = new Replay(program, semantics, trees.get(random.nextInt(trees.size())));
    Scheduler scheduler = new Scheduler(semantics, bounds, bounds.nodes());
    try {
      for (int i = 0; i < moves; i++) {
        List<Move> possible = scheduler.moves(replay.machine(), scripts);
        if (!possible.isEmpty()) {
          replay.make(possible.get(random.nextInt(possible.size())));
        }
      }
    } catch (Fault fault) {
      throw new IllegalStateException(Blame.of(replay.trace(), fault).message(), fault);
    }
    return replay.trace();
  }

  private FaultingRun replay(Search.Schedule schedule) {
    Replay replay = new Replay(program, semantics, schedule.tree());
    try {
      schedule.moves().forEach(replay::make);
    } catch (Fault fault) {
      return Blame.of(replay.trace(), fault);
    }
    throw new IllegalStateException("a faulting run did not fault when it was replayed");
  }
}
