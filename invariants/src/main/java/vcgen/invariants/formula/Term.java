package vcgen.invariants.formula;

import java.util.List;

/** A sorted first-order term. A formula is a term of sort {@code Bool}. */
public sealed interface Term {
  default Sort sort() {
    return Sort.BOOL;
  }

  /** {@code true} or {@code false}. */
  record Truth(boolean value) implements Term {}

  /** A variable of an enclosing quantifier. */
  record Bound(String name, Sort sort) implements Term {}

  /** A free constant, which may equal any other. Its name may be any text. */
  record Constant(String name, Sort sort) implements Term {}

  /** A constant that differs from every other literal of its sort. Its name may be any text. */
  record Literal(String name, Sort sort) implements Term {}

  /** A symbol applied to its arguments, if it has any. */
  record Apply(Symbol symbol, List<Term> arguments) implements Term {
    @Override
    public Sort sort() {
      return symbol.result();
    }
  }

  /** Negation. */
  record Not(Term operand) implements Term {}

  /** Conjunction. */
  record And(List<Term> operands) implements Term {}

  /** Disjunction. */
  record Or(List<Term> operands) implements Term {}

  /** Implication. */
  record Implies(Term premise, Term conclusion) implements Term {}

  /** Equality, which on formulas is equivalence. */
  record Equal(Term left, Term right) implements Term {}

  /** A conditional of any sort. */
  record Ite(Term condition, Term then, Term otherwise) implements Term {
    @Override
    public Sort sort() {
      return then.sort();
    }
  }

  /** Universal quantification. */
  record Forall(List<Bound> variables, Term body) implements Term {}
}
