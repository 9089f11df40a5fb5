package vcgen.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.InputException;

/** Runs a program, well typed or not, on every small forest and in every interleaving. */
public final class Explorer {
  /** The states that may be spent on each try at a shorter run. */
  private static final int SIMPLIFYING = 3_000;

  private final Stage stage;
  private final Bounds bounds;
  private final Semantics semantics;
  private final Script reader;
  private final List<Script> entryPoints = new ArrayList<>();

  /** Under the conventions that the type checker guesses for the program. */
  public Explorer(Program program, Bounds bounds, boolean assumeNonNull) {
    this(program, guessedPolicy(program, assumeNonNull), bounds, assumeNonNull);
  }

  private static Policy guessedPolicy(Program program, boolean assumeNonNull) {
    try {
      return TypeChecker.check(
              program,
              new TypeChecker.Options(assumeNonNull, true, TypeChecker.Rules.FIRST_THAT_FITS))
          .policy();
    } catch (InputException pastLimit) {
      return Policy.NONE;
    }
  }

  /**
   * With {@code assumeNonNull}, a null dereference only stops its thread.
   *
   * @param policy says which heaps are initial, which lock a store needs, and what correct code
   *     outside the program may do
   */
  public Explorer(Program program, Policy policy, Bounds bounds, boolean assumeNonNull) {
    this.stage = new Stage(program, policy);
    this.bounds = bounds;
    this.semantics = new Semantics(assumeNonNull);
    List<Script> all = new ArrayList<>();
    this.reader = new Script(GenericReader.of(program, stage), null, all);
    program.entryPoints().forEach(body -> entryPoints.add(new Script(body, body.name(), all)));
  }

  /**
   * Searches until {@code wanted} entry points have faulted. Small heaps come first, and each run
   * is a shortest one from a heap of its size. An interrupt cuts the search short.
   */
  public Exploration explore(int wanted) {
    List<Script> suspects = new ArrayList<>(entryPoints);
    List<FaultingRun> runs = new ArrayList<>();
    int goal = Math.min(wanted, entryPoints.size());
    int states = 0;
    int size = 0;
    while (size <= bounds.nodes() && runs.size() < goal) {
      int budget = bounds.states() - states;
      List<List<Node>> trees = Trees.ofSize(stage, size, Math.max(1, budget));
      if (trees.isEmpty()) {
        break;
      }
      Search search = new Search(stage, scheduler(trees, size), trees);
      Optional<FaultingRun> run =
          search.firstFault(withReader(suspects), budget).map(way -> way.tell(stage, semantics));
      states += search.states();
      if (run.isPresent()) {
        // The other entry points are searched again without the one that would corrupt their runs.
        runs.add(simplest(run.get(), suspects, size));
        suspects.removeIf(script -> run.get().entryPoint().equals(script.entryPoint));
      } else if (search.isFinished()) {
        size++;
      } else {
        return new Exploration(List.copyOf(runs), bounds, states, true);
      }
    }
    return new Exploration(List.copyOf(runs), bounds, states, false);
  }

  /** A run may need a thread only to add a node, and then it is shorter from a larger heap. */
  private FaultingRun simplest(FaultingRun found, List<Script> suspects, int size) {
    FaultingRun best = found;
    for (int larger = size + 1; larger <= bounds.nodes() && hasSecondThread(best); larger++) {
      List<List<Node>> trees = Trees.ofSize(stage, larger, SIMPLIFYING);
      Optional<FaultingRun> other =
          new Search(stage, scheduler(trees, larger), trees)
              .firstFault(withReader(suspects), SIMPLIFYING)
              .map(way -> way.tell(stage, semantics))
              .filter(run -> run.site().equals(found.site()) && run.code() == found.code());
      if (other.isPresent() && other.get().trace().steps().size() < best.trace().steps().size()) {
        best = other.get();
      }
    }
    return best;
  }

  private static boolean hasSecondThread(FaultingRun run) {
    return run.trace().steps().stream()
            .filter(step -> step.entryPoint() != null)
            .map(Step::thread)
            .distinct()
            .count()
        > 1;
  }

  private Scheduler scheduler(List<List<Node>> trees, int size) {
    return new Scheduler(semantics, bounds.threads(), Room.around(stage, trees, size, bounds));
  }

  /** The generic reader is there to be harmed, so it is left out if nothing could harm it. */
  private List<Script> withReader(List<Script> scripts) {
    List<Script> startable = new ArrayList<>(scripts);
    if (scripts.stream().anyMatch(script -> !script.onlyReads)) {
      startable.add(0, reader);
    }
    return startable;
  }

  /**
   * A run of random moves from a random heap, for comparing other semantics with this one. Of the
   * code outside the program it has only the generic reader.
   *
   * @throws IllegalStateException if it faults
   */
  public Trace walk(Random random, int moves) {
    List<List<Node>> trees = new ArrayList<>();
    for (int size = 0; size <= bounds.nodes(); size++) {
      trees.addAll(Trees.ofSize(stage, size, bounds.states()));
    }
    List<Script> startable = new ArrayList<>(List.of(reader));
    startable.addAll(entryPoints);
    Replay replay = new Replay(stage, semantics, trees.get(random.nextInt(trees.size())));
    Scheduler scheduler = scheduler(trees, bounds.nodes());
    try {
      for (int i = 0; i < moves; i++) {
        List<Move> possible = new ArrayList<>(scheduler.moves(replay.machine(), startable));
        possible.removeIf(Move.Meddle.class::isInstance);
        if (!possible.isEmpty()) {
          replay.make(possible.get(random.nextInt(possible.size())));
        }
      }
    } catch (Fault fault) {
      throw new IllegalStateException(Blame.of(replay.trace(), fault).message(), fault);
    } catch (BrokenPromise impossible) {
      Trace all = replay.trace();
      List<Step> possible = all.steps().subList(0, all.steps().size() - 1);
      return new Trace(
          all.rootName(), all.tree(), all.threads(), possible, all.roots(), all.language());
    }
    return replay.trace();
  }
}
