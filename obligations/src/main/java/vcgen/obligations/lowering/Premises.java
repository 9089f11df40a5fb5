package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.frontend.derivation.Typed;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.invariants.formula.Term;
import vcgen.invariants.query.Fact;

/** The conjuncts of an environment before a step, indexed for {@link Hints}. */
final class Premises {
  final Env env;
  final View view;
  final List<Fact> facts = new ArrayList<>();
  private final List<Conjunct> conjuncts;
  private final Set<Term> formulas = new HashSet<>();
  private final Map<List<Object>, List<Conjunct>> bySubject = new HashMap<>();

  Premises(Typed typed, List<Conjunct> conjuncts, View view) {
    this.env = typed.env();
    this.view = view;
    this.conjuncts = conjuncts;
    UniqueNames names = new UniqueNames();
    for (Conjunct conjunct : conjuncts) {
      Fact fact = conjunct.fact();
      facts.add(new Fact(names.take(fact.name()), fact.words(), fact.formula(), fact.line()));
      formulas.add(fact.formula());
      Var variable = conjunct.variable();
      Object subject =
          variable != null ? variable : conjunct.nodes().isEmpty() ? "" : conjunct.nodes().get(0);
      bySubject
          .computeIfAbsent(List.of(conjunct.topic(), subject), unused -> new ArrayList<>())
          .add(conjunct);
    }
  }

  boolean contains(Term formula) {
    return formulas.contains(formula);
  }

  List<Conjunct> on(Conjunct.Topic topic) {
    return conjuncts.stream().filter(conjunct -> conjunct.topic() == topic).toList();
  }

  /** The conjuncts on this topic about one node or variable. */
  List<Conjunct> on(Conjunct.Topic topic, Object subject) {
    return bySubject.getOrDefault(List.of(topic, subject), List.of());
  }
}
