package vcgen.invariants.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Computes the value of a term in a finite state, by trying every element at each quantifier. */
final class Evaluator {
  private final Structure state;
  private final Map<Term.Bound, Integer> variables;

  Evaluator(Structure state, Map<Term.Bound, Integer> variables) {
    this.state = state;
    this.variables = new HashMap<>(variables);
  }

  int value(Term term) {
    if (term instanceof Term.Bound bound) {
      return known(variables.get(bound), term);
    } else if (term instanceof Term.Constant || term instanceof Term.Literal) {
      return known(state.values().get(term), term);
    } else if (term instanceof Term.Apply apply) {
      List<Integer> arguments = new ArrayList<>(apply.arguments().size());
      for (Term argument : apply.arguments()) {
        arguments.add(value(argument));
      }
      return state.lookup(apply.symbol(), arguments);
    } else if (term instanceof Term.Ite ite) {
      return value(holds(ite.condition()) ? ite.then() : ite.otherwise());
    }
    return connective(term) ? 1 : 0;
  }

  private boolean holds(Term formula) {
    return value(formula) == 1;
  }

  private boolean connective(Term formula) {
    if (formula instanceof Term.Not not) {
      return !holds(not.operand());
    } else if (formula instanceof Term.And and) {
      return !some(and.operands(), false);
    } else if (formula instanceof Term.Or or) {
      return some(or.operands(), true);
    } else if (formula instanceof Term.Implies implies) {
      return !holds(implies.premise()) || holds(implies.conclusion());
    } else if (formula instanceof Term.Equal equal) {
      return value(equal.left()) == value(equal.right());
    } else if (formula instanceof Term.Forall forall) {
      return always(forall, 0);
    }
    return ((Term.Truth) formula).value();
  }

  private boolean some(List<Term> operands, boolean wanted) {
    for (Term operand : operands) {
      if (holds(operand) == wanted) {
        return true;
      }
    }
    return false;
  }

  private boolean always(Term.Forall forall, int index) {
    if (index == forall.variables().size()) {
      return holds(forall.body());
    }
    Term.Bound variable = forall.variables().get(index);
    Integer shadowed = variables.get(variable);
    boolean result = true;
    for (int element = state.size(variable.sort()) - 1; result && element >= 0; element--) {
      variables.put(variable, element);
      result = always(forall, index + 1);
    }
    if (shadowed == null) {
      variables.remove(variable);
    } else {
      variables.put(variable, shadowed);
    }
    return result;
  }

  private static int known(@Nullable Integer element, Term term) {
    if (element == null) {
      throw new IllegalArgumentException("the state gives no value to " + Printer.print(term));
    }
    return element;
  }
}
