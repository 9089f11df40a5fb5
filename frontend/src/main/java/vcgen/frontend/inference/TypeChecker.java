package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.InputException;
import vcgen.frontend.types.Mode;
import vcgen.frontend.types.Node;

/** Infers a typing derivation for each body. It is not trusted: Z3 checks whatever it derives. */
public final class TypeChecker {
  /**
   * How to read a program.
   *
   * @param assumeNonNull whether a null dereference merely stops the thread, as in the paper
   * @param allowDeferred whether nodes may be owned, and waited for, without the lock
   */
  public record Options(boolean assumeNonNull, boolean allowDeferred) {}

  private TypeChecker() {}

  /**
   * Types every body of the program.
   *
   * @throws InputException if a body is past a limit of inference
   */
  public static Typing check(Program program, Options options) {
    List<Body> bodies = program.bodies();
    long edges = 0;
    for (Body body : bodies) {
      Budget.checkEdges(body);
      edges += body.edges().size();
      Budget.checkFile(edges, body);
    }
    List<Derivation> derivations = new ArrayList<>();
    long steps = 0;
    for (Body body : bodies) {
      Derivation derivation = derive(program, body, options);
      derivations.add(derivation);
      steps += derivation.cases().stream().mapToInt(at -> at.proofs().size()).sum();
      Budget.checkFile(steps, body);
    }
    return new Typing(
        derivations,
        Findings.of(derivations),
        derivations.stream().anyMatch(TypeChecker::needsDeferred));
  }

  private static Derivation derive(Program program, Body body, Options options) {
    Liveness liveness = new Liveness(body);
    Loops loops = new Loops(body);
    Derivation finest = null;
    for (Precision precision : Precision.ladder(body)) {
      try {
        finest =
            Fixpoint.derive(
                new Context(program, body, options, precision, liveness, loops, new Budget()));
      } catch (InputException pastLimit) {
        if (finest == null) {
          throw pastLimit;
        }
        break;
      }
      if (Findings.of(List.of(finest)).isEmpty()) {
        break;
      }
    }
    return Objects.requireNonNull(finest);
  }

  private static boolean needsDeferred(Derivation derivation) {
    return derivation.body().edges().stream()
            .anyMatch(edge -> edge.action() instanceof Action.Free free && free.deferred())
        || derivation.cases().stream()
            .map(at -> at.typed().env())
            .anyMatch(
                env ->
                    env.mode() != Mode.WRITE
                        && (env.waiting()
                            || env.nodes().values().stream()
                                .anyMatch(Node.Held.class::isInstance)));
  }
}
