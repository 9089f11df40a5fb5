package vcgen.verifier;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import vcgen.encoding.Limits;
import vcgen.encoding.Prover;
import vcgen.encoding.SolverUnavailableException;
import vcgen.frontend.source.Source;
import vcgen.invariants.theory.TheoryException;
import vcgen.verifier.evidence.Account;
import vcgen.verifier.internal.DeepThreads;
import vcgen.verifier.internal.Phases;
import vcgen.verifier.internal.TheoryShelf;
import vcgen.verifier.internal.explain.Investigator;
import vcgen.verifier.result.SourceResult;
import vcgen.verifier.result.StructureResult;
import vcgen.verifier.result.Workings;

/**
 * Judges programs: C if the path of the source ends in {@code .c}, and else {@code .rcu}. Keep one
 * for many files or edits: it remembers theories and Z3's answers. Any number of threads may share
 * it.
 *
 * <p>Whatever is wrong with a source, or goes wrong on it, is in the result. A call throws only for
 * what would stop every other call too: {@link TheoryException} if the options name a theory that
 * cannot be used, and {@link SolverUnavailableException} if Z3 does not load. It throws {@link
 * CancellationException} if its monitor cancels it or its thread is interrupted.
 */
public final class Verifier implements AutoCloseable {
  /** How far to take a program. */
  public enum Depth {
    /** Infers the types, without loading Z3. */
    TYPES,
    /** Also states the obligations, and proves none. */
    OBLIGATIONS,
    /** Also proves them. Only this gives "verified". */
    PROOF,
    /** Searches the interleavings for a faulting run, and infers no types. */
    RUNS
  }

  private final TheoryShelf theories = new TheoryShelf();
  private final Map<Limits, Prover> provers = new ConcurrentHashMap<>();
  private final DeepThreads threads = new DeepThreads();

  /** Derives the typing and proves every obligation. */
  public SourceResult verify(Source source, VerifierOptions options) {
    return judge(source, Depth.PROOF, options, Monitor.NONE);
  }

  /** Checks types only. */
  public SourceResult check(Source source, VerifierOptions options) {
    return judge(source, Depth.TYPES, options, Monitor.NONE);
  }

  /** Searches for a faulting run, within the bounds of the options. */
  public SourceResult explore(Source source, VerifierOptions options) {
    return judge(source, Depth.RUNS, options, Monitor.NONE);
  }

  /** The general form of {@link #verify}, {@link #check} and {@link #explore}. */
  public SourceResult judge(Source source, Depth depth, VerifierOptions options, Monitor monitor) {
    return judgeTogether(List.of(source), depth, options, monitor);
  }

  /**
   * Judges C files as one program, so that callers are checked and not trusted. The result's source
   * is the files one after another; see {@link SourceResult#parts}.
   */
  public SourceResult judgeTogether(
      List<Source> files, Depth depth, VerifierOptions options, Monitor monitor) {
    if (files.isEmpty()
        || (files.size() > 1 && !files.stream().allMatch(file -> isC(file.path())))) {
      throw new IllegalArgumentException("one program is one file, or several C files");
    }
    return threads.call(
        monitor,
        watched ->
            new Phases(depth, options, theories, () -> prover(options), watched)
                .program(List.copyOf(files)));
  }

  /** Whether a source of this path is read as C. */
  public static boolean isC(String path) {
    return path.endsWith(".c");
  }

  /**
   * Why each obligation whose name contains the pattern holds or fails.
   *
   * @param options those that the structure was verified with
   */
  public List<Account> explain(StructureResult structure, String pattern, VerifierOptions options) {
    Workings workings = structure.workings();
    return workings
        .theory()
        .map(
            name ->
                threads.call(
                    Monitor.NONE,
                    watched ->
                        new Investigator(prover(options), theories.load(name, options.without()))
                            .matching(workings.steps(), pattern)))
        .orElse(List.of());
  }

  /** Starts to load Z3 in the background, so that the first proof waits less. */
  public void warmUp(VerifierOptions options) {
    prover(options);
  }

  /** Calls with the same limits share a prover, and so share its answers. */
  private Prover prover(VerifierOptions options) {
    return provers.computeIfAbsent(options.limits(), Prover::new);
  }

  @Override
  public void close() {
    threads.close();
    provers.values().forEach(Prover::close);
  }
}
