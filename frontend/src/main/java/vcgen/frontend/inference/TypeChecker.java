package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Language;
import vcgen.frontend.program.Layout;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputException;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Mode;
import vcgen.frontend.types.Node;

/** Infers a typing derivation for each body. It is not trusted: Z3 checks whatever it derives. */
public final class TypeChecker {
  /** Which rules a program may be typed with, beside the paper's. */
  public enum Rules {
    /** Only those for one tree. */
    TREE,
    /** Those of the first theory that admits it. */
    FIRST_THAT_FITS,
    /** Only those for forests. */
    FOREST,
    /** Only those for forests with reference counts. */
    COUNTED
  }

  /**
   * How to read a program.
   *
   * @param assumeNonNull whether a null dereference merely stops the thread, as in the paper
   * @param allowDeferred whether nodes may be owned, and waited for, without the lock
   */
  public record Options(boolean assumeNonNull, boolean allowDeferred, Rules rules) {
    /** With the rules for one tree. */
    public Options(boolean assumeNonNull, boolean allowDeferred) {
      this(assumeNonNull, allowDeferred, Rules.TREE);
    }
  }

  private TypeChecker() {}

  /**
   * Types every body of the program.
   *
   * @throws InputException if a body is past a limit of inference
   */
  public static Typing check(Program program, Options options) {
    long edges = 0;
    for (Body body : program.bodies()) {
      Budget.checkEdges(body);
      edges += body.edges().size();
      Budget.checkFile(edges, body);
    }
    if (options.rules() != Rules.TREE
        && (options.rules() != Rules.FIRST_THAT_FITS || !isOneTree(program))) {
      return Guessing.best(program, options);
    }
    Typing tree = check(program, options, null, new Clues(false));
    if (options.rules() == Rules.TREE || tree.errors().isEmpty()) {
      return tree;
    }
    try {
      Typing forest = Guessing.best(program, options);
      // The paper's rules say more exactly what is wrong, wherever something is.
      return Findings.confirm(forest.errors(), tree.errors()) && !onlyRelinks(tree, forest)
          ? tree
          : forest;
    } catch (InputException pastLimit) {
      return tree;
    }
  }

  /**
   * Both forbid a store to an unlinked node, but only a forest's R does, so only it can show why.
   */
  private static boolean onlyRelinks(Typing tree, Typing forest) {
    return tree.errors().equals(forest.errors())
        && tree.errors().stream().allMatch(error -> Rule.WRITE_FH.label().equals(error.rule()));
  }

  private static boolean isOneTree(Program program) {
    return program.language() == Language.RCU
        && program.heads().size() == 1
        && program.bodies().stream()
            .flatMap(body -> body.edges().stream())
            .allMatch(edge -> Actions.fitsOneTree(edge.action(), program));
  }

  /** Types the program as one tree, or with a layout, as a forest. */
  static Typing check(Program program, Options options, @Nullable Layout layout, Clues clues) {
    List<Derivation> derivations = new ArrayList<>();
    Map<Body, Set<Env>> callbacks = new IdentityHashMap<>();
    long steps = 0;
    for (Body body : program.bodies()) {
      Set<Env> handed = callbacks.get(body);
      List<Shape> starts =
          handed == null
              ? List.of(Shape.initial(program.rootName(), new Site(body.span(), List.of()), layout))
              : handed.stream()
                  .map(env -> Objects.requireNonNull(clues.callbackStarts.get(env)))
                  .toList();
      Derivation derivation = derive(program, body, options, clues, starts);
      derivations.add(derivation);
      callbacks.putAll(derivation.callbackStarts());
      steps += derivation.cases().stream().mapToInt(at -> at.proofs().size()).sum();
      Budget.checkFile(steps, body);
    }
    if (layout == null) {
      return new Typing(
          derivations,
          Findings.of(derivations, List.of()),
          derivations.stream().anyMatch(TypeChecker::needsDeferred));
    }
    List<Diagnostic> remarks = clues.warnings(program);
    return new Typing(
        derivations,
        Findings.of(derivations, remarks),
        true,
        layout.policy(),
        layout.policy().counts().isEmpty() ? "forest" : "counted");
  }

  private static Derivation derive(
      Program program, Body body, Options options, Clues clues, List<Shape> starts) {
    Liveness liveness = new Liveness(body);
    Loops loops = new Loops(body);
    Derivation finest = null;
    for (Precision precision : Precision.ladder(body)) {
      try {
        finest =
            Fixpoint.derive(
                new Context(
                    program, body, options, precision, liveness, loops, new Budget(), clues),
                starts);
      } catch (InputException pastLimit) {
        if (finest == null) {
          throw pastLimit;
        }
        break;
      }
      if (Findings.of(List.of(finest), List.of()).isEmpty()) {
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
