package vcgen.invariants.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.theory.Declaration.Definition;
import vcgen.invariants.theory.Declaration.Form;

/**
 * The meaning of the formula language: unfolds a checked expression to a term. An instance serves
 * one declaration, and bounds the work spent on it.
 */
final class Expansion {
  private static final int MAX_STEPS = 200_000;
  private static final int MAX_DEPTH = 800;

  private final Vocabulary vocabulary;
  private final Declarations declarations;
  private final Place origin;

  /** The variables of the enclosing quantifiers. A new one avoids them all, so none is captured. */
  private final List<String> quantified = new ArrayList<>();

  private int steps;
  private int depth;

  Expansion(Vocabulary vocabulary, Place origin) {
    this.vocabulary = vocabulary;
    this.declarations = vocabulary.declarations();
    this.origin = origin;
  }

  /** Keeps quantifiers away from the variables of a term that comes from outside. */
  void avoid(Term term) {
    if (term instanceof Term.Bound bound) {
      quantified.add(bound.name());
    }
    for (Term child : Terms.children(term)) {
      avoid(child);
    }
  }

  void spend() {
    if (++steps > MAX_STEPS || depth > MAX_DEPTH) {
      throw origin.error(
          "this is too large once its definitions and updates are unfolded; the limits are "
              + MAX_STEPS
              + " terms and "
              + MAX_DEPTH
              + " levels");
    }
  }

  Term term(Expr expr, Scope scope) {
    depth++;
    spend();
    Term term;
    if (expr instanceof Expr.Call call) {
      term = call(call, scope);
    } else if (expr instanceof Expr.Operation operation) {
      term = operation(operation.operator(), operation.operands(), scope);
    } else if (expr instanceof Expr.Denote denote) {
      term = unfold(Form.DENOTATION, denote.name(), denote.arguments(), scope);
    } else {
      term = forall((Expr.Forall) expr, scope);
    }
    depth--;
    return term;
  }

  Term read(State state, String symbol, List<Term> arguments) {
    State current = state;
    while (current instanceof Updated updated) {
      if (updated.symbol().equals(symbol)) {
        Scope scope = updated.scope();
        for (int i = 0; i < arguments.size(); i++) {
          scope =
              scope.bind(
                  updated.update().target().variables().get(i),
                  new Scope.Element(arguments.get(i)));
        }
        return term(updated.update().value(), scope);
      }
      current = updated.scope().now();
    }
    return current.read(symbol, arguments);
  }

  List<Scope.Value> values(List<Parameter> parameters, List<Expr> arguments, Scope scope) {
    List<Scope.Value> values = new ArrayList<>(arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      Expr argument = arguments.get(i);
      values.add(
          parameters.get(i).set()
              ? set(argument, scope)
              : new Scope.Element(term(argument, scope)));
    }
    return values;
  }

  private Term call(Expr.Call call, Scope scope) {
    if (call.arguments().isEmpty()) {
      Term known =
          scope.find(call.name()) instanceof Scope.Element element
              ? element.term()
              : Declarations.CONSTANTS.get(call.name());
      if (known != null) {
        return copy(known);
      }
    }
    if (declarations.symbols().containsKey(call.name())) {
      return read(scope.now(), call.name(), terms(call.arguments(), scope));
    }
    return unfold(Form.DEFINE, call.name(), call.arguments(), scope);
  }

  /** Each use of a term counts in full, since whoever reads the result walks it as a tree. */
  private Term copy(Term term) {
    for (Term child : Terms.children(term)) {
      depth++;
      spend();
      copy(child);
      depth--;
    }
    return term;
  }

  private Term unfold(Form form, String name, List<Expr> arguments, Scope scope) {
    Definition definition = Objects.requireNonNull(declarations.definitions(form).get(name));
    List<Parameter> parameters = definition.parameters();
    return term(definition.body(), scope.call(parameters, values(parameters, arguments, scope)));
  }

  private Term forall(Expr.Forall forall, Scope scope) {
    int outer = quantified.size();
    List<Term.Bound> variables = new ArrayList<>();
    Scope inner = scope;
    for (Parameter parameter : forall.variables()) {
      String name = parameter.name();
      while (quantified.contains(name)) {
        name = name.concat("_");
      }
      quantified.add(name);
      Term.Bound variable = new Term.Bound(name, declarations.sortOf(parameter));
      variables.add(variable);
      inner = inner.bind(parameter.name(), new Scope.Element(variable));
    }
    Term body = term(forall.body(), inner);
    quantified.subList(outer, quantified.size()).clear();
    return Terms.forall(variables, body);
  }

  private Term operation(Expr.Operator operator, List<Expr> operands, Scope scope) {
    return switch (operator) {
      case TRUE -> Terms.TRUE;
      case FALSE -> Terms.FALSE;
      case WELL_FORMED -> wellFormed(scope);
      case NOT -> Terms.not(term(operands.get(0), scope));
      case AND -> Terms.and(terms(operands, scope));
      case OR -> Terms.or(terms(operands, scope));
      case IMPLIES -> Terms.implies(term(operands.get(0), scope), term(operands.get(1), scope));
      case IFF, EQUAL ->
          vocabulary.equal(term(operands.get(0), scope), term(operands.get(1), scope));
      case IF ->
          Terms.ite(
              term(operands.get(0), scope),
              term(operands.get(1), scope),
              term(operands.get(2), scope));
      case NEXT -> term(operands.get(0), scope.in(scope.next()));
      case IN -> copy(set(operands.get(1), scope).contains().apply(term(operands.get(0), scope)));
      case SET, UNION, MINUS -> throw new IllegalStateException("a set is not a term");
    };
  }

  private Term wellFormed(Scope scope) {
    List<Term> all = new ArrayList<>();
    for (Definition invariant : declarations.definitions(Form.INVARIANT).values()) {
      all.add(term(invariant.body(), new Scope(scope.now(), scope.next())));
    }
    return Terms.and(all);
  }

  private Scope.Members set(Expr expr, Scope scope) {
    if (expr instanceof Expr.Call call) {
      return (Scope.Members) Objects.requireNonNull(scope.find(call.name()));
    }
    Expr.Operation operation = (Expr.Operation) expr;
    if (operation.operator() == Expr.Operator.SET) {
      return vocabulary.setOf(terms(operation.operands(), scope));
    }
    UnaryOperator<Term> left = set(operation.operands().get(0), scope).contains();
    UnaryOperator<Term> right = set(operation.operands().get(1), scope).contains();
    boolean union = operation.operator() == Expr.Operator.UNION;
    return new Scope.Members(
        term -> {
          depth++;
          spend();
          Term member =
              union
                  ? Terms.or(left.apply(term), right.apply(term))
                  : Terms.and(left.apply(term), Terms.not(right.apply(term)));
          depth--;
          return member;
        });
  }

  private List<Term> terms(List<Expr> exprs, Scope scope) {
    List<Term> terms = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      terms.add(term(expr, scope));
    }
    return terms;
  }
}
