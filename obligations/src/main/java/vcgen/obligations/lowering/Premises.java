package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.invariants.formula.Term;
import vcgen.invariants.query.Fact;

/** The conjuncts of an environment before a step, indexed for {@link Hints}. */
final class Premises {
  final Env env;
  final View view;
  final List<Fact> facts = new ArrayList<>();
  private final Set<Term> formulas = new HashSet<>();
  private final Map<Conjunct.Topic, List<Conjunct>> byTopic = new EnumMap<>(Conjunct.Topic.class);
  private final Map<Object, List<Conjunct>> bySubject = new HashMap<>();

  Premises(Env env, List<Conjunct> conjuncts, View view) {
    this.env = env;
    this.view = view;
    UniqueNames names = new UniqueNames();
    for (Conjunct conjunct : conjuncts) {
      Fact fact = conjunct.fact();
      facts.add(new Fact(names.take(fact.name()), fact.words(), fact.formula(), fact.line()));
      formulas.add(fact.formula());
      byTopic.computeIfAbsent(conjunct.topic(), unused -> new ArrayList<>()).add(conjunct);
      Var variable = conjunct.variable();
      Object subject =
          variable != null
              ? variable
              : conjunct.nodes().isEmpty() ? Env.NULL : conjunct.nodes().get(0);
      bySubject
          .computeIfAbsent(List.of(conjunct.topic(), subject), unused -> new ArrayList<>())
          .add(conjunct);
      bySubject.computeIfAbsent(fact.name(), unused -> new ArrayList<>()).add(conjunct);
    }
  }

  boolean contains(Term formula) {
    return formulas.contains(formula);
  }

  List<Conjunct> on(Conjunct.Topic topic) {
    return byTopic.getOrDefault(topic, List.of());
  }

  /** The conjuncts on this topic about one node or variable. */
  List<Conjunct> on(Conjunct.Topic topic, Object subject) {
    return bySubject.getOrDefault(List.of(topic, subject), List.of());
  }

  List<Conjunct> named(String name) {
    return bySubject.getOrDefault(name, List.of());
  }
}
