package vcgen.encoding;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import vcgen.invariants.formula.Term;
import vcgen.invariants.query.Fact;

/**
 * A list of formulas that is quick to search. Hashing a term walks all of it, so identity is tried
 * first.
 */
final class Formulas {
  private final List<Term> list;
  private final Map<Term, Integer> positions = new IdentityHashMap<>();

  Formulas(List<Term> list) {
    this.list = list;
    for (int i = 0; i < list.size(); i++) {
      positions.putIfAbsent(list.get(i), i);
    }
  }

  static Formulas of(List<Fact> facts) {
    List<Term> list = new ArrayList<>(facts.size());
    for (Fact fact : facts) {
      list.add(fact.formula());
    }
    return new Formulas(list);
  }

  List<Term> list() {
    return list;
  }

  /** The position of this very object, or -1. */
  int indexOfSame(Term formula) {
    return positions.getOrDefault(formula, -1);
  }

  int indexOf(Term formula) {
    int same = indexOfSame(formula);
    return same >= 0 ? same : list.indexOf(formula);
  }

  boolean contains(Term formula) {
    return indexOf(formula) >= 0;
  }
}
