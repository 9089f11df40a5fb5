package vcgen.invariants.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Builds terms. Each constructor folds what is trivially true or false, so that a formula which an
 * action does not touch comes out equal to the original.
 */
public final class Terms {
  public static final Term TRUE = new Term.Truth(true);
  public static final Term FALSE = new Term.Truth(false);

  private Terms() {}

  public static Term and(Term... operands) {
    return and(Arrays.asList(operands));
  }

  public static Term and(List<? extends Term> operands) {
    return junction(operands, true);
  }

  public static Term or(Term... operands) {
    return or(Arrays.asList(operands));
  }

  public static Term or(List<? extends Term> operands) {
    return junction(operands, false);
  }

  private static Term junction(List<? extends Term> operands, boolean conjunction) {
    List<Term> kept = new ArrayList<>(operands.size());
    for (Term operand : operands) {
      if (operand instanceof Term.Truth truth) {
        if (truth.value() != conjunction) {
          return truth;
        }
      } else {
        kept.add(operand);
      }
    }
    if (kept.size() < 2) {
      return kept.isEmpty() ? truth(conjunction) : kept.get(0);
    }
    return conjunction ? new Term.And(List.copyOf(kept)) : new Term.Or(List.copyOf(kept));
  }

  public static Term truth(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static Term not(Term operand) {
    if (operand instanceof Term.Truth truth) {
      return truth(!truth.value());
    }
    return operand instanceof Term.Not not ? not.operand() : new Term.Not(operand);
  }

  public static Term implies(Term premise, Term conclusion) {
    if (premise instanceof Term.Truth || conclusion instanceof Term.Truth) {
      return or(not(premise), conclusion);
    }
    return premise.equals(conclusion) ? TRUE : new Term.Implies(premise, conclusion);
  }

  public static Term equal(Term left, Term right) {
    if (left.equals(right)) {
      return TRUE;
    }
    if (left instanceof Term.Literal && right instanceof Term.Literal) {
      return FALSE;
    }
    if (left instanceof Term.Truth truth) {
      return truth.value() ? right : not(right);
    }
    if (right instanceof Term.Truth truth) {
      return truth.value() ? left : not(left);
    }
    return new Term.Equal(left, right);
  }

  public static Term notEqual(Term left, Term right) {
    return not(equal(left, right));
  }

  public static Term ite(Term condition, Term then, Term otherwise) {
    if (condition instanceof Term.Truth truth) {
      return truth.value() ? then : otherwise;
    }
    if (then instanceof Term.Truth truth) {
      return truth.value() ? or(condition, otherwise) : and(not(condition), otherwise);
    }
    if (otherwise instanceof Term.Truth truth) {
      return truth.value() ? or(not(condition), then) : and(condition, then);
    }
    return then.equals(otherwise) ? then : new Term.Ite(condition, then, otherwise);
  }

  public static Term forall(Term.Bound variable, Term body) {
    return forall(List.of(variable), body);
  }

  /** No sort is empty, so a quantifier over a truth value is that value. */
  public static Term forall(List<Term.Bound> variables, Term body) {
    boolean trivial = variables.isEmpty() || body instanceof Term.Truth;
    return trivial ? body : new Term.Forall(List.copyOf(variables), body);
  }

  public static Term apply(Symbol symbol, Term... arguments) {
    return new Term.Apply(symbol, List.of(arguments));
  }

  /** The free constants of a term, in order of first occurrence. Literals are not among them. */
  public static Set<Term.Constant> constants(Term term) {
    Set<Term.Constant> found = new LinkedHashSet<>();
    visit(
        term,
        part -> {
          if (part instanceof Term.Constant constant) {
            found.add(constant);
          }
        });
    return found;
  }

  /** The symbols that a term applies, in order of first occurrence. */
  public static Set<Symbol> symbols(Term term) {
    Set<Symbol> found = new LinkedHashSet<>();
    visit(
        term,
        part -> {
          if (part instanceof Term.Apply apply) {
            found.add(apply.symbol());
          }
        });
    return found;
  }

  /** Visits a term and then each of its subterms. */
  public static void visit(Term term, Consumer<Term> visitor) {
    visitor.accept(term);
    for (Term child : children(term)) {
      visit(child, visitor);
    }
  }

  /** The term with one leaf in place of another. No quantifier of the term may bind either. */
  public static Term replace(Term term, Term leaf, Term replacement) {
    if (term instanceof Term.Bound || term instanceof Term.Constant) {
      return term.equals(leaf) ? replacement : term;
    }
    List<Term> children = new ArrayList<>();
    for (Term child : children(term)) {
      children.add(replace(child, leaf, replacement));
    }
    return withChildren(term, children);
  }

  /** The immediate subterms, left to right. */
  public static List<Term> children(Term term) {
    if (term instanceof Term.Apply apply) {
      return apply.arguments();
    } else if (term instanceof Term.And and) {
      return and.operands();
    } else if (term instanceof Term.Or or) {
      return or.operands();
    } else if (term instanceof Term.Not not) {
      return List.of(not.operand());
    } else if (term instanceof Term.Implies implies) {
      return List.of(implies.premise(), implies.conclusion());
    } else if (term instanceof Term.Equal equal) {
      return List.of(equal.left(), equal.right());
    } else if (term instanceof Term.Ite ite) {
      return List.of(ite.condition(), ite.then(), ite.otherwise());
    } else if (term instanceof Term.Forall forall) {
      return List.of(forall.body());
    }
    return List.of();
  }

  /** The same kind of term over other immediate subterms, folded again. */
  public static Term withChildren(Term term, List<Term> children) {
    if (term instanceof Term.Apply apply) {
      return new Term.Apply(apply.symbol(), List.copyOf(children));
    } else if (term instanceof Term.And) {
      return and(children);
    } else if (term instanceof Term.Or) {
      return or(children);
    } else if (term instanceof Term.Not) {
      return not(children.get(0));
    } else if (term instanceof Term.Implies) {
      return implies(children.get(0), children.get(1));
    } else if (term instanceof Term.Equal) {
      return equal(children.get(0), children.get(1));
    } else if (term instanceof Term.Ite) {
      return ite(children.get(0), children.get(1), children.get(2));
    } else if (term instanceof Term.Forall forall) {
      return forall(forall.variables(), children.get(0));
    }
    return term;
  }
}
