package vcgen.obligations.proof;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import vcgen.frontend.Frontend;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.derivation.Typed;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Source;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Node;
import vcgen.invariants.theory.Theories;
import vcgen.obligations.Triple;
import vcgen.obligations.lowering.Lowering;

/** A program's derivation, to be falsified and handed to the lowering. */
record Forgery(Program program, Derivation derivation) {
  private static final String LIST = "struct Node { int key; Node next; } Node<rcuRoot> head;\n";

  static Forgery of(String statements) {
    Program program =
        Frontend.parse(new Source("test.rcu", LIST + "void f(int n) {\n" + statements + "\n}\n"));
    return new Forgery(
        program,
        TypeChecker.check(program, new TypeChecker.Options(false, true)).derivations().get(0));
  }

  List<Triple> lower() {
    return new Lowering(program, Theories.load("repaired"), false).lower(derivation);
  }

  Forgery withCases(List<Derivation.Case> cases) {
    return new Forgery(program, new Derivation(derivation.body(), cases));
  }

  /** Edits the nodes of every environment. Variables whose node is gone go with it. */
  Forgery editNodes(BiConsumer<Env, SortedMap<Integer, Node>> edit) {
    return rewrite(
        UnaryOperator.identity(),
        env -> {
          SortedMap<Integer, Node> nodes = new TreeMap<>(env.nodes());
          edit.accept(env, nodes);
          SortedMap<Var, Integer> variables = new TreeMap<>(env.variables());
          variables.values().removeIf(id -> id > Env.NULL && !nodes.containsKey(id));
          return new Env(env.mode(), env.waiting(), variables, nodes, env.flags(), env.distinct());
        });
  }

  /** Edits each step that applies this rule to an action. */
  Forgery editActs(Rule rule, Function<Proof.Act, Proof> edit) {
    return rewrite(
        proof -> proof instanceof Proof.Act act && act.rule() == rule ? edit.apply(act) : proof,
        UnaryOperator.identity());
  }

  /** Passes each failed step off as a good one. */
  Forgery hideErrors() {
    return rewrite(
        proof -> proof instanceof Proof.Failed failed ? failed.attempt() : proof,
        UnaryOperator.identity());
  }

  Forgery rewrite(UnaryOperator<Proof> proofs, UnaryOperator<Env> envs) {
    Rewriter rewriter = new Rewriter(proofs, envs);
    return withCases(
        derivation.cases().stream()
            .map(
                at ->
                    new Derivation.Case(
                        at.point(),
                        rewriter.typed(at.typed()),
                        at.proofs().stream().map(rewriter::proof).toList()))
            .toList());
  }

  private record Rewriter(UnaryOperator<Proof> proofs, UnaryOperator<Env> envs) {
    Typed typed(Typed typed) {
      return new Typed(envs.apply(typed.env()), typed.labels());
    }

    Proof proof(Proof proof) {
      if (proof instanceof Proof.Act act) {
        return proofs.apply(new Proof.Act(act.rule(), act.ghost(), next(act.next())));
      } else if (proof instanceof Proof.Shift shift) {
        return proofs.apply(new Proof.Shift(shift.rule(), shift.ghost(), next(shift.next())));
      } else if (proof instanceof Proof.Split split) {
        return proofs.apply(
            new Proof.Split(split.condition(), next(split.yes()), next(split.no())));
      } else if (proof instanceof Proof.Failed failed) {
        return proofs.apply(new Proof.Failed(failed.error(), proof(failed.attempt())));
      }
      return proofs.apply(proof);
    }

    Next next(Next next) {
      return next instanceof Next.To to
          ? new Next.To(typed(to.typed()), to.witnesses(), proof(to.then()))
          : next;
    }
  }
}
