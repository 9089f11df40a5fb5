package vcgen.verifier.internal.explain;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.encoding.Signature;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.theory.Names;

/** Finds one place where a formula fails in a model. */
final class FalseInstance {
  private final Structure model;
  private final Map<Term.Bound, Integer> chosen = new HashMap<>();
  private final Set<Integer> nodes = new HashSet<>();

  private FalseInstance(Structure model) {
    this.model = model;
  }

  /** The locations of one false instance of a false formula, and those that the formula names. */
  static Set<Integer> locations(Term formula, Structure model) {
    FalseInstance instance = new FalseInstance(model);
    for (Term leaf : new Signature(List.of(formula)).leaves()) {
      if (leaf.sort().equals(Names.LOC)) {
        instance.nodes.add(model.evaluate(leaf));
      }
    }
    instance.descend(formula);
    return instance.nodes;
  }

  private void descend(Term failing) {
    if (failing instanceof Term.And and) {
      and.operands().stream().filter(this::fails).findFirst().ifPresent(this::descend);
    } else if (failing instanceof Term.Implies implies) {
      descend(implies.conclusion());
    } else if (failing instanceof Term.Forall all && !all.variables().isEmpty()) {
      Term.Bound first = all.variables().get(0);
      Term rest = Terms.forall(all.variables().subList(1, all.variables().size()), all.body());
      for (int element = 0; element < model.size(first.sort()); element++) {
        chosen.put(first, element);
        if (fails(rest)) {
          if (first.sort().equals(Names.LOC)) {
            nodes.add(element);
          }
          descend(rest);
          return;
        }
      }
    }
  }

  private boolean fails(Term formula) {
    return model.evaluate(formula, chosen) == 0;
  }
}
