package vcgen.verifier.result;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import vcgen.explorer.Exploration;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Outline;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.obligations.Triple;

/**
 * What the phases made of a structure. Each part is empty if its phase did not run.
 *
 * @param theory the name of the theory that the structure is proved in
 * @param policy the conventions that it was typed under
 * @param triples the side conditions of the theory, then the triples of each body
 * @param steps the same triples, once Z3 has seen them
 * @param exploration how far the search for a faulting run went
 */
public record Workings(
    Optional<Program> program,
    Optional<String> theory,
    Policy policy,
    List<Derivation> derivations,
    List<Triple> triples,
    List<Decided> steps,
    Optional<Exploration> exploration) {
  public static final Workings NONE =
      new Workings(
          Optional.empty(),
          Optional.empty(),
          Policy.NONE,
          List.of(),
          List.of(),
          List.of(),
          Optional.empty());

  public Workings {
    derivations = List.copyOf(derivations);
    triples = List.copyOf(triples);
    steps = List.copyOf(steps);
  }

  public Score score() {
    return steps.isEmpty()
        ? new Score(triples.stream().mapToInt(triple -> triple.kinds().size()).sum(), 0, 0, 0)
        : Score.of(steps);
  }

  /** The environments in which each line starts, in the paper's notation. */
  public SortedMap<Integer, Set<String>> environments() {
    return Outline.allEnvironmentsByLine(derivations);
  }
}
