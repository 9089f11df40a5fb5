package vcgen.encoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import vcgen.invariants.formula.Term;

/** Writes formulas as SMT-LIB. What Z3 solves and what is exported both come from here. */
final class Encoder {
  private final Naming naming;
  private final StringBuilder out = new StringBuilder();
  private final List<Term.Bound> scope = new ArrayList<>();

  Encoder(Naming naming) {
    this.naming = naming;
  }

  Encoder assume(Term formula) {
    out.append("(assert ");
    write(formula);
    out.append(")\n");
    return this;
  }

  Encoder assume(List<Term> formulas) {
    for (Term formula : formulas) {
      assume(formula);
    }
    return this;
  }

  /** Assumes the formula whenever the named Boolean is true. */
  void assumeIf(String indicator, Term formula) {
    out.append("(assert (=> ").append(indicator).append(' ');
    write(formula);
    out.append("))\n");
  }

  Encoder deny(Term formula) {
    return assume(new Term.Not(formula));
  }

  /** Any text, kept to one line of printable ASCII so that it cannot end the comment. */
  Encoder comment(String text) {
    out.append("; ");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= ' ' && c <= '~') {
        out.append(c);
      } else {
        out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      }
    }
    out.append('\n');
    return this;
  }

  Script script() {
    return naming.script(out);
  }

  private void write(Term term) {
    if (term instanceof Term.Bound bound) {
      int depth = scope.lastIndexOf(bound);
      if (depth < 0) {
        throw new IllegalArgumentException("no quantifier binds " + bound.name());
      }
      naming.bound(bound, depth, out);
    } else if (term instanceof Term.Apply apply) {
      String name = naming.symbol(apply.symbol());
      apply(name, apply.arguments(), name);
    } else if (term instanceof Term.Constant constant) {
      out.append(naming.constant(constant));
    } else if (term instanceof Term.Literal literal) {
      out.append(naming.literal(literal));
    } else if (term instanceof Term.Equal equal) {
      apply("=", List.of(equal.left(), equal.right()));
    } else if (term instanceof Term.Not not) {
      apply("not", List.of(not.operand()));
    } else if (term instanceof Term.And and) {
      junction("and", and.operands(), "true");
    } else if (term instanceof Term.Or or) {
      junction("or", or.operands(), "false");
    } else if (term instanceof Term.Implies implies) {
      apply("=>", List.of(implies.premise(), implies.conclusion()));
    } else if (term instanceof Term.Ite ite) {
      apply("ite", List.of(ite.condition(), ite.then(), ite.otherwise()));
    } else if (term instanceof Term.Forall forall) {
      quantify(forall);
    } else {
      out.append(((Term.Truth) term).value());
    }
  }

  private void junction(String operator, List<Term> operands, String unit) {
    if (operands.size() == 1) {
      write(operands.get(0));
    } else {
      apply(operator, operands, unit);
    }
  }

  private void apply(String operator, List<Term> operands, String ifNone) {
    if (operands.isEmpty()) {
      out.append(ifNone);
    } else {
      apply(operator, operands);
    }
  }

  private void apply(String operator, List<Term> operands) {
    out.append('(').append(operator);
    for (int i = 0; i < operands.size(); i++) {
      out.append(' ');
      write(operands.get(i));
    }
    out.append(')');
  }

  private void quantify(Term.Forall forall) {
    if (forall.variables().isEmpty()) {
      write(forall.body());
      return;
    }
    int outside = scope.size();
    out.append("(forall (");
    for (Term.Bound variable : forall.variables()) {
      out.append('(');
      naming.bound(variable, scope.size(), out);
      out.append(' ').append(naming.sort(variable.sort())).append(')');
      scope.add(variable);
    }
    out.append(") ");
    write(forall.body());
    out.append(')');
    scope.subList(outside, scope.size()).clear();
  }
}
