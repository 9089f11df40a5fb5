package vcgen.encoding.internal.finite;

import java.util.ArrayList;
import java.util.List;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Term;

/** A formula made ready for many instances: negations pushed inwards, and names looked up. */
sealed interface Prepared {
  /** A conjunction if {@code all}, and else a disjunction. */
  record Junction(boolean all, List<Prepared> parts) implements Prepared {}

  /** A quantifier over the variable that so many others enclose. */
  @SuppressWarnings("ArrayRecordComponent") // Plans are never compared.
  record Each(boolean all, int depth, int[] present, Prepared body) implements Prepared {}

  /** Says that two terms are equal, or that they differ. */
  record Same(boolean holds, Operand left, Operand right) implements Prepared {}

  /** A term. A formula is one too, whose elements are 0 and 1. */
  sealed interface Operand {}

  record Element(int index) implements Operand {}

  record Slot(int depth) implements Operand {}

  record Lookup(Universe.Table table, List<Operand> arguments) implements Operand {}

  record Branch(Prepared yes, Operand then, Prepared no, Operand otherwise) implements Operand {}

  static Prepared of(Term formula, Universe universe) {
    return new Planner(universe, new ArrayList<>()).plan(formula, true);
  }

  /** About how many atoms its instances have. */
  default double weight() {
    if (this instanceof Junction junction) {
      return junction.parts().stream().mapToDouble(Prepared::weight).sum();
    }
    return this instanceof Each each ? each.present().length * each.body().weight() : 1;
  }

  /** Walks a formula, with the variables that are bound around the place. */
  record Planner(Universe universe, List<Term.Bound> scope) {
    Prepared plan(Term formula, boolean holds) {
      if (formula instanceof Term.Not not) {
        return plan(not.operand(), !holds);
      } else if (formula instanceof Term.Truth truth) {
        return new Junction(truth.value() == holds, List.of());
      } else if (formula instanceof Term.And and) {
        return new Junction(holds, and.operands().stream().map(it -> plan(it, holds)).toList());
      } else if (formula instanceof Term.Or or) {
        return new Junction(!holds, or.operands().stream().map(it -> plan(it, holds)).toList());
      } else if (formula instanceof Term.Implies implies) {
        return new Junction(
            !holds, List.of(plan(implies.premise(), !holds), plan(implies.conclusion(), holds)));
      } else if (formula instanceof Term.Ite ite) {
        return either(ite.condition(), plan(ite.then(), holds), plan(ite.otherwise(), holds));
      } else if (formula instanceof Term.Forall forall) {
        return quantify(forall, 0, holds);
      } else if (formula instanceof Term.Equal equal) {
        return equal.left().sort().equals(Sort.BOOL)
            ? either(equal.left(), plan(equal.right(), holds), plan(equal.right(), !holds))
            : new Same(holds, operand(equal.left()), operand(equal.right()));
      }
      return new Same(holds, operand(formula), new Element(1));
    }

    private Prepared either(Term condition, Prepared then, Prepared otherwise) {
      return new Junction(
          true,
          List.of(
              new Junction(false, List.of(plan(condition, false), then)),
              new Junction(false, List.of(plan(condition, true), otherwise))));
    }

    private Prepared quantify(Term.Forall forall, int index, boolean holds) {
      if (index == forall.variables().size()) {
        return plan(forall.body(), holds);
      }
      Term.Bound variable = forall.variables().get(index);
      scope.add(variable);
      Prepared body = quantify(forall, index + 1, holds);
      scope.remove(scope.size() - 1);
      return new Each(holds, scope.size(), universe.present(variable.sort()), body);
    }

    private Operand operand(Term term) {
      if (term instanceof Term.Bound bound) {
        return new Slot(scope.lastIndexOf(bound));
      } else if (term instanceof Term.Apply apply) {
        return new Lookup(
            universe.table(apply.symbol()), apply.arguments().stream().map(this::operand).toList());
      } else if (term instanceof Term.Constant || term instanceof Term.Literal) {
        int known = universe.named(term);
        return known >= 0 ? new Element(known) : new Lookup(universe.table(term), List.of());
      } else if (term instanceof Term.Ite ite) {
        return branch(ite.condition(), operand(ite.then()), operand(ite.otherwise()));
      }
      return branch(term, new Element(1), new Element(0));
    }

    private Operand branch(Term condition, Operand then, Operand otherwise) {
      return new Branch(plan(condition, true), then, plan(condition, false), otherwise);
    }
  }
}
