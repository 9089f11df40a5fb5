package vcgen.invariants.theory;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import vcgen.invariants.grammar.TheoryParser;
import vcgen.invariants.theory.Expr.Operator;

/** Turns the parse tree of a formula into an {@link Expr}. */
record ExprReader(TheoryText file) {
  Place at(Token token) {
    return Parsing.place(file, token);
  }

  Expr formula(TheoryParser.FormulaContext tree) {
    Place place = at(tree.start);
    if (tree.quantifier != null) {
      List<Parameter> variables = parameters(tree.parameters());
      Expr body = formula(tree.formula(0));
      return tree.quantifier.getType() == TheoryParser.FORALL
          ? new Expr.Forall(place, variables, body)
          : not(place, new Expr.Forall(place, variables, not(place, body)));
    }
    if (tree.conditional != null) {
      return operation(
          place,
          Operator.IF,
          formula(tree.formula(0)),
          formula(tree.formula(1)),
          formula(tree.formula(2)));
    }
    Expr left = disjunction(tree.disjunction(0));
    if (tree.getChildCount() == 1) {
      return left;
    }
    return tree.IFF() == null
        ? operation(place, Operator.IMPLIES, left, formula(tree.formula(0)))
        : operation(place, Operator.IFF, left, disjunction(tree.disjunction(1)));
  }

  List<Expr> formulas(TheoryParser.@Nullable FormulasContext tree) {
    List<Expr> all = new ArrayList<>();
    if (tree != null) {
      for (TheoryParser.FormulaContext formula : tree.formula()) {
        all.add(formula(formula));
      }
    }
    return all;
  }

  List<Parameter> parameters(TheoryParser.@Nullable ParametersContext tree) {
    List<Parameter> all = new ArrayList<>();
    if (tree != null) {
      for (TheoryParser.ParameterContext one : tree.parameter()) {
        all.add(
            new Parameter(
                at(one.name),
                one.name.getText(),
                one.sort == null ? null : one.sort.getText(),
                one.set != null));
      }
    }
    return all;
  }

  private Expr disjunction(TheoryParser.DisjunctionContext tree) {
    List<Expr> alternatives = new ArrayList<>();
    for (TheoryParser.ConjunctionContext conjunction : tree.conjunction()) {
      List<Expr> conjuncts = new ArrayList<>();
      for (TheoryParser.ComparisonContext comparison : conjunction.comparison()) {
        conjuncts.add(comparison(comparison));
      }
      alternatives.add(junction(Operator.AND, conjuncts));
    }
    return junction(Operator.OR, alternatives);
  }

  private Expr comparison(TheoryParser.ComparisonContext tree) {
    if (tree.comparison() != null) {
      return not(at(tree.start), comparison(tree.comparison()));
    }
    Expr left = sum(tree.sum(0));
    if (tree.operator == null) {
      return left;
    }
    int type = tree.operator.getType();
    Expr test =
        operation(
            left.place(),
            type == TheoryParser.IN ? Operator.IN : Operator.EQUAL,
            left,
            sum(tree.sum(1)));
    return type == TheoryParser.UNEQUAL ? not(left.place(), test) : test;
  }

  private Expr sum(TheoryParser.SumContext tree) {
    Expr left = primary(tree.primary(0));
    if (tree.operator == null) {
      return left;
    }
    Operator operator = tree.operator.getText().equals("+") ? Operator.UNION : Operator.MINUS;
    return operation(left.place(), operator, left, primary(tree.primary(1)));
  }

  private Expr primary(TheoryParser.PrimaryContext tree) {
    Place place = at(tree.start);
    TheoryParser.CallContext call = tree.call();
    if (call != null) {
      String name = call.start.getText();
      List<Expr> arguments = formulas(call.formulas());
      Expr plain =
          tree.denotation == null
              ? new Expr.Call(place, name, arguments)
              : new Expr.Denote(at(call.start), name, arguments);
      return call.PRIME() == null ? plain : next(plain);
    } else if (tree.set != null) {
      return new Expr.Operation(place, Operator.SET, formulas(tree.formulas()));
    } else if (tree.same != null) {
      List<Expr> kept = new ArrayList<>();
      for (Expr operand : formulas(tree.formulas())) {
        kept.add(operation(place, Operator.EQUAL, operand, next(operand)));
      }
      return junction(Operator.AND, kept);
    } else if (tree.word != null) {
      Expr word =
          operation(
              place,
              switch (tree.word.getText()) {
                case "true" -> Operator.TRUE;
                case "false" -> Operator.FALSE;
                default -> Operator.WELL_FORMED;
              });
      return tree.PRIME() == null ? word : next(word);
    }
    return formula(tree.formula());
  }

  private static Expr junction(Operator operator, List<Expr> operands) {
    Expr first = operands.get(0);
    return operands.size() == 1 ? first : new Expr.Operation(first.place(), operator, operands);
  }

  private static Expr next(Expr operand) {
    return operation(operand.place(), Operator.NEXT, operand);
  }

  private static Expr not(Place place, Expr operand) {
    return operation(place, Operator.NOT, operand);
  }

  static Expr operation(Place place, Operator operator, Expr... operands) {
    return new Expr.Operation(place, operator, List.of(operands));
  }
}
