package vcgen.cli.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vcgen.encoding.Limits;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.encoding.Verdict;
import vcgen.explorer.Bounds;
import vcgen.explorer.Explorer;
import vcgen.explorer.FaultingRun;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Diagnostic;
import vcgen.invariants.theory.Theories;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.Triple;
import vcgen.obligations.lowering.Lowering;

/** Puts a program to the prover and to the explorer, and compares their answers. */
final class Judge implements AutoCloseable {
  /** How the two answers relate. */
  enum Agreement {
    VERIFIED,
    FAULTY,
    /** Rejected, though the explorer finds no fault. */
    REJECTED_WITHOUT_RUN,
    UNDECIDED,
    /** Well typed yet refuted, or a crash. */
    CHECKER_BUG,
    /** Verified, yet it faults. */
    SOUNDNESS_BUG
  }

  record Ruling(Agreement agreement, String detail) {}

  /** Races show on small trees, and a thread alone is cheap to run on larger ones. */
  private static final List<Bounds> SEARCHES =
      List.of(new Bounds(2, 4, 20_000), new Bounds(1, 6, 20_000));

  private final Prover prover = new Prover(Limits.DEFAULT);
  private final Theory repaired = Theories.load("repaired");
  private final Theory deferred = Theories.load("deferred");

  static Typing type(Program program) {
    return TypeChecker.check(program, new TypeChecker.Options(false, true));
  }

  Ruling rule(Program program) {
    try {
      Typing typing = type(program);
      Optional<Diagnostic> error = firstError(typing);
      List<Triple> triples = lower(program, typing);
      return compare(
          program,
          error
              .map(
                  e ->
                      new Ruling(
                          Agreement.REJECTED_WITHOUT_RUN,
                          e.span().line() + ": " + e.code().label() + ": " + e.message()))
              .orElseGet(() -> prove(triples)));
    } catch (RuntimeException e) {
      return new Ruling(Agreement.CHECKER_BUG, e + " at " + e.getStackTrace()[0]);
    }
  }

  /** Sets the explorer's answer against the prover's. */
  static Ruling compare(Program program, Ruling proof) {
    Optional<FaultingRun> run =
        SEARCHES.stream()
            .flatMap(bounds -> new Explorer(program, bounds, false).explore(1).runs().stream())
            .findFirst();
    if (run.isEmpty()) {
      return proof;
    }
    return switch (proof.agreement()) {
      case VERIFIED -> new Ruling(Agreement.SOUNDNESS_BUG, run.get().message());
      case REJECTED_WITHOUT_RUN -> new Ruling(Agreement.FAULTY, run.get().message());
      default -> new Ruling(Agreement.CHECKER_BUG, proof.detail() + "; " + run.get().message());
    };
  }

  private List<Triple> lower(Program program, Typing typing) {
    Lowering lowering = new Lowering(program, typing.needsDeferred() ? deferred : repaired, false);
    lowering.requireAll(typing.derivations());
    List<Triple> triples = new ArrayList<>(lowering.sideConditions());
    typing.derivations().forEach(derivation -> triples.addAll(lowering.lower(derivation)));
    return triples;
  }

  private Ruling prove(List<Triple> triples) {
    List<List<Outcome>> outcomes =
        prover.prove(triples.stream().map(Triple::problem).toList(), settled -> {});
    Ruling ruling = new Ruling(Agreement.VERIFIED, "");
    for (int i = 0; i < triples.size(); i++) {
      for (int j = 0; j < outcomes.get(i).size(); j++) {
        String name = triples.get(i).obligations().get(j).name();
        if (outcomes.get(i).get(j).verdict() == Verdict.REFUTED) {
          return new Ruling(Agreement.CHECKER_BUG, name);
        } else if (outcomes.get(i).get(j).verdict() == Verdict.UNDECIDED) {
          ruling = new Ruling(Agreement.UNDECIDED, name);
        }
      }
    }
    return ruling;
  }

  @Override
  public void close() {
    prover.close();
  }

  static Optional<Diagnostic> firstError(Typing typing) {
    return typing.diagnostics().stream()
        .filter(one -> one.severity() == Diagnostic.Severity.ERROR)
        .findFirst();
  }
}
