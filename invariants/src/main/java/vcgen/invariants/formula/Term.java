package vcgen.invariants.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sorted first-order term. A formula is a term of sort {@code Bool}.
 *
 * <p>Equality is structural. It is written out because the generated methods run through method
 * handles, which are slow until compiled, and a run spends its first second comparing terms.
 */
public sealed interface Term {
  default Sort sort() {
    return Sort.BOOL;
  }

  /** {@code true} or {@code false}. */
  record Truth(boolean value) implements Term {

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Truth that && value == that.value;
    }

    @Override
    public int hashCode() {
      return Boolean.hashCode(value);
    }
  }

  /** A variable of an enclosing quantifier. */
  record Bound(String name, Sort sort) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Bound that && name.equals(that.name) && sort.equals(that.sort));
    }

    @Override
    public int hashCode() {
      return 961 * name.hashCode() + 31 * sort.hashCode() + 1;
    }
  }

  /** A free constant, which may equal any other. Its name may be any text. */
  record Constant(String name, Sort sort) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Constant that && name.equals(that.name) && sort.equals(that.sort));
    }

    @Override
    public int hashCode() {
      return 961 * name.hashCode() + 31 * sort.hashCode() + 2;
    }
  }

  /** A constant that differs from every other literal of its sort. Its name may be any text. */
  record Literal(String name, Sort sort) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Literal that && name.equals(that.name) && sort.equals(that.sort));
    }

    @Override
    public int hashCode() {
      return 961 * name.hashCode() + 31 * sort.hashCode() + 3;
    }
  }

  /** A symbol applied to its arguments, if it has any. */
  record Apply(Symbol symbol, List<Term> arguments) implements Term {
    @Override
    public Sort sort() {
      return symbol.result();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Apply that
              && symbol.equals(that.symbol)
              && arguments.equals(that.arguments));
    }

    @Override
    public int hashCode() {
      return 961 * symbol.hashCode() + 31 * arguments.hashCode() + 4;
    }
  }

  /** Negation. */
  record Not(Term operand) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other || (other instanceof Not that && operand.equals(that.operand));
    }

    @Override
    public int hashCode() {
      return 31 * operand.hashCode() + 5;
    }
  }

  /** Conjunction. */
  record And(List<Term> operands) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other || (other instanceof And that && operands.equals(that.operands));
    }

    @Override
    public int hashCode() {
      return 31 * operands.hashCode() + 6;
    }
  }

  /** Disjunction. */
  record Or(List<Term> operands) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other || (other instanceof Or that && operands.equals(that.operands));
    }

    @Override
    public int hashCode() {
      return 31 * operands.hashCode() + 7;
    }
  }

  /** Implication. */
  record Implies(Term premise, Term conclusion) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Implies that
              && premise.equals(that.premise)
              && conclusion.equals(that.conclusion));
    }

    @Override
    public int hashCode() {
      return 961 * premise.hashCode() + 31 * conclusion.hashCode() + 8;
    }
  }

  /** Equality, which on formulas is equivalence. */
  record Equal(Term left, Term right) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Equal that && left.equals(that.left) && right.equals(that.right));
    }

    @Override
    public int hashCode() {
      return 961 * left.hashCode() + 31 * right.hashCode() + 9;
    }
  }

  /** A conditional of any sort. */
  record Ite(Term condition, Term then, Term otherwise) implements Term {
    @Override
    public Sort sort() {
      return then.sort();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Ite that
              && condition.equals(that.condition)
              && then.equals(that.then)
              && otherwise.equals(that.otherwise));
    }

    @Override
    public int hashCode() {
      return 29791 * condition.hashCode() + 961 * then.hashCode() + 31 * otherwise.hashCode() + 10;
    }
  }

  /** Universal quantification. */
  record Forall(List<Bound> variables, Term body) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Forall that
              && variables.equals(that.variables)
              && body.equals(that.body));
    }

    @Override
    public int hashCode() {
      return 961 * variables.hashCode() + 31 * body.hashCode() + 11;
    }
  }
}
