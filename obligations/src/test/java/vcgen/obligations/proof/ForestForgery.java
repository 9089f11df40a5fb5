package vcgen.obligations.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.encoding.Verdict;
import vcgen.frontend.Frontend;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Struct;
import vcgen.frontend.source.Source;
import vcgen.invariants.theory.Theories;
import vcgen.obligations.Triple;
import vcgen.obligations.lowering.Lowering;

/** All the derivations of a forest, with their policy and theory, to be falsified. */
record ForestForgery(Program program, List<Derivation> derivations, Policy policy, String theory) {
  private static final String DECLARATIONS =
      """
      struct Name { int length; }
      struct Node { int key; Node next; }
      struct User { Name name; User next; }
      Node<rcuRoot> head; User<rcuRoot> users; Node<rcuRoot> table[]; Lock one; Lock other;
      """;

  static ForestForgery of(String functions) {
    Program program = Frontend.parse(new Source("test.rcu", DECLARATIONS + functions + "\n"));
    Typing typing =
        TypeChecker.check(program, new TypeChecker.Options(false, true, TypeChecker.Rules.COUNTED));
    return new ForestForgery(program, typing.derivations(), typing.policy(), typing.theory());
  }

  ForestForgery each(UnaryOperator<Forgery> edit) {
    return new ForestForgery(
        program,
        derivations.stream()
            .map(one -> edit.apply(new Forgery(program, one)).derivation())
            .toList(),
        policy,
        theory);
  }

  /** The same cases, for its one function with other actions. */
  ForestForgery rewritten(UnaryOperator<Action> change) {
    Derivation derivation = derivations.get(0);
    List<List<Edge>> outgoing = new ArrayList<>();
    for (List<Edge> edges : derivation.body().outgoing()) {
      outgoing.add(
          edges.stream()
              .map(
                  edge ->
                      new Edge(edge.from(), edge.to(), change.apply(edge.action()), edge.site()))
              .toList());
    }
    Body body = new Body(derivation.body().name(), derivation.body().span(), outgoing);
    return new ForestForgery(
        program(program.structs(), List.of(body)),
        List.of(new Derivation(body, derivation.cases())),
        policy,
        theory);
  }

  Program program(List<Struct> structs, List<Body> entryPoints) {
    return new Program(
        program.source(),
        structs,
        program.heads(),
        entryPoints,
        List.of(),
        Set.of(),
        program.language());
  }

  ForestForgery with(Policy other) {
    return new ForestForgery(program, derivations, other, theory);
  }

  ForestForgery in(String other) {
    return new ForestForgery(program, derivations, policy, other);
  }

  List<Triple> lower() {
    Lowering lowering = new Lowering(program, Theories.load(theory), false, policy);
    lowering.requireAll(derivations);
    return derivations.stream().flatMap(one -> lowering.lower(one).stream()).toList();
  }

  /** The obligations that Z3 refutes, each as its rule and goal. */
  List<String> refuted(Prover prover) {
    List<Triple> triples = lower();
    List<List<Outcome>> outcomes =
        prover.prove(triples.stream().map(Triple::problem).toList(), done -> {});
    List<String> names = new ArrayList<>();
    for (int i = 0; i < triples.size(); i++) {
      for (int goal = 0; goal < outcomes.get(i).size(); goal++) {
        if (outcomes.get(i).get(goal).verdict() == Verdict.REFUTED) {
          names.add(triples.get(i).obligations().get(goal).name().replaceAll(".*:\\d+:|#\\d+", ""));
        }
      }
    }
    return names;
  }
}
