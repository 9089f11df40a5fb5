package vcgen.obligations.lowering;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.types.Env;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.Triple;
import vcgen.obligations.rules.SideConditions;

/**
 * Lowers the derivations of one program to Views triples. The program is verified if every
 * obligation of every triple is proved and no triple carries a failure. An instance serves one
 * thread.
 */
@SuppressWarnings("ReferenceEquality") // A derivation must be of this very body.
public final class Lowering {
  private final Program program;
  private final Setting setting;
  private final boolean assumeNonNull;

  private final Set<Body> callbacks = Collections.newSetFromMap(new IdentityHashMap<>());

  public Lowering(Program program, Theory theory, boolean assumeNonNull) {
    this(program, theory, assumeNonNull, Policy.NONE);
  }

  /** For a forest, with the policy that its derivations follow. */
  public Lowering(Program program, Theory theory, boolean assumeNonNull, Policy policy) {
    this.program = program;
    this.setting = new Setting(program, theory, policy);
    for (Body body : program.bodies()) {
      for (Edge edge : body.edges()) {
        if (edge.action() instanceof Action.CallRcu call) {
          callbacks.add(call.callback());
        }
      }
    }
    this.assumeNonNull = assumeNonNull;
  }

  /**
   * Checks that there is one derivation for each body of the program, in order, and that each
   * callback has a case for every environment in which it is started.
   *
   * @throws RefusedException if there is not
   */
  public void requireAll(List<Derivation> derivations) {
    List<Body> bodies = program.bodies();
    RefusedException.unless(
        derivations.size() == bodies.size()
            && IntStream.range(0, bodies.size())
                .allMatch(i -> derivations.get(i).body() == bodies.get(i)),
        "it leaves out a function or a parallel branch");
    for (Derivation parent : derivations) {
      parent
          .callbackStarts()
          .forEach(
              (callback, starts) -> {
                List<Env> covered =
                    derivations.stream()
                        .filter(one -> one.body() == callback)
                        .flatMap(one -> one.cases().stream())
                        .filter(at -> at.point() == 0)
                        .map(at -> at.typed().env())
                        .toList();
                RefusedException.unless(
                    covered.containsAll(starts), "a callback starts in no case of its own");
              });
    }
  }

  /**
   * The triples of one body.
   *
   * @throws RefusedException if the derivation does not cover the body
   */
  public List<Triple> lower(Derivation derivation) {
    Triples triples = new Triples(setting, derivation.body().name());
    new Coverage(derivation, triples, setting.before, assumeNonNull)
        .walk(callbacks.contains(derivation.body()));
    return triples.all();
  }

  /** The initial state and the steps that no thread takes. Every run must prove these too. */
  public List<Triple> sideConditions() {
    return SideConditions.forProgram(setting.logic, setting.declarations);
  }

  /** The hypotheses that all triples share. If they cannot be satisfied, every proof is empty. */
  public Problem consistency() {
    return new Problem(
        "theory", setting.domains, setting.wellFormed, List.of(), List.of(), List.of(), List.of());
  }
}
