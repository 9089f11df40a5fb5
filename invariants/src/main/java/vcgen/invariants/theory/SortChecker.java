package vcgen.invariants.theory;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.theory.Declaration.Definition;
import vcgen.invariants.theory.Declaration.Form;

/** Resolves the names of expressions and checks their sorts. */
final class SortChecker {
  /** The type of a variable: an element of a sort, or a set of them. */
  record Type(Sort sort, boolean set) {
    @Override
    public String toString() {
      return set ? "set " + sort.name() : sort.name();
    }
  }

  /**
   * Where an expression stands.
   *
   * @param twoStates whether it may use primes
   * @param wellFormed whether it may assume WellFormed by its keyword
   */
  record Context(Map<String, Type> variables, boolean twoStates, boolean wellFormed) {}

  private static final int MAX_VARIABLES = 64;
  private static final int MAX_DEPTH = 600;

  private final Declarations declarations;
  private final Map<Definition, Sort> checked = new IdentityHashMap<>();
  private final List<Declaration> open = new ArrayList<>();
  private int depth;

  SortChecker(Declarations declarations) {
    this.declarations = declarations;
  }

  /** The sort of a definition's body. */
  Sort definition(Definition definition, Place use) {
    Sort sort = checked.get(definition);
    if (sort == null) {
      enter(definition, use);
      Context context =
          bind(
              new Context(Map.of(), definition.form() == Form.RELY, false),
              definition.parameters());
      sort =
          definition.form() == Form.DEFINE
              ? sortOf(definition.body(), context)
              : expect(Sort.BOOL, definition.body(), context);
      leave();
      checked.put(definition, sort);
    }
    return sort;
  }

  /** Notes that a declaration is being checked, and refuses one that leads back to itself. */
  void enter(Declaration declaration, Place use) {
    for (int i = 0; i < open.size(); i++) {
      if (open.get(i) == declaration) {
        String chain =
            open.subList(i, open.size()).stream()
                .map(Declaration::name)
                .collect(Collectors.joining(" -> "));
        // A built-in theory has no cycle of its own, so show the user's part of this one.
        Place place =
            open.subList(i, open.size()).stream()
                .map(Declaration::place)
                .filter(one -> !one.file().builtIn())
                .findFirst()
                .orElse(use);
        throw place.error(
            "'"
                + declaration.name()
                + "' is defined in terms of itself: "
                + chain
                + " -> "
                + declaration.name());
      }
    }
    if (open.size() == Checker.MAX_CHAIN) {
      throw use.error("declarations use one another more than " + Checker.MAX_CHAIN + " deep here");
    }
    open.add(declaration);
  }

  void leave() {
    open.remove(open.size() - 1);
  }

  List<Type> types(List<Parameter> parameters) {
    return parameters.stream().map(one -> new Type(declarations.sortOf(one), one.set())).toList();
  }

  Context bind(Context context, List<Parameter> parameters) {
    Context inner = context;
    for (Parameter parameter : parameters) {
      inner =
          bind(
              inner,
              parameter.name(),
              new Type(declarations.sortOf(parameter), parameter.set()),
              parameter.place());
    }
    return inner;
  }

  /** No name hides another: in a formula of the logic that is nearly always a mistake. */
  Context bind(Context context, String name, Type type, Place place) {
    Checker.plainName(name, place);
    if (context.variables().containsKey(name)
        || declarations.symbols().containsKey(name)
        || declarations.definitions(Form.DEFINE).containsKey(name)) {
      throw place.error(
          "'" + name + "' already has a meaning here; choose another name for this variable");
    }
    if (context.variables().size() == MAX_VARIABLES) {
      throw place.error("more than " + MAX_VARIABLES + " variables are in scope here");
    }
    Map<String, Type> variables = new LinkedHashMap<>(context.variables());
    variables.put(name, type);
    return new Context(variables, context.twoStates(), context.wellFormed());
  }

  Sort expect(Sort wanted, Expr expr, Context context) {
    Sort found = sortOf(expr, context);
    if (!found.equals(wanted)) {
      throw expr.place().error("expected " + describe(wanted) + ", found " + describe(found));
    }
    return found;
  }

  void arguments(
      String name, Place place, List<Type> types, List<Expr> arguments, Context context) {
    arity(name, place, types, arguments.size());
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i).set()) {
        expectSet(types.get(i).sort(), arguments.get(i), context);
      } else {
        expect(types.get(i).sort(), arguments.get(i), context);
      }
    }
  }

  static void arity(String name, Place place, List<Type> types, int given) {
    if (types.size() != given) {
      throw place.error(
          "'"
              + name
              + "' takes "
              + (types.isEmpty() ? "no arguments" : signature(types))
              + ", but is given "
              + given
              + (given == 1 ? " argument" : " arguments"));
    }
  }

  static String signature(List<Type> types) {
    return types.stream().map(Type::toString).collect(Collectors.joining(", ", "(", ")"));
  }

  static List<Type> elements(Symbol symbol) {
    return symbol.parameters().stream().map(sort -> new Type(sort, false)).toList();
  }

  private Sort sortOf(Expr expr, Context context) {
    if (++depth > MAX_DEPTH) {
      throw expr.place()
          .error("this formula is nested too deeply once its definitions are unfolded");
    }
    Sort sort;
    if (expr instanceof Expr.Call call) {
      sort = call(call, context);
    } else if (expr instanceof Expr.Denote denote) {
      Definition denotation =
          Declarations.find(
              declarations.definitions(Form.DENOTATION),
              "denotation",
              denote.name(),
              denote.place());
      sort = use(denotation, denote.place(), denote.arguments(), context);
    } else if (expr instanceof Expr.Forall forall) {
      for (Parameter variable : forall.variables()) {
        if (variable.set()) {
          throw variable.place().error("a quantifier cannot range over sets");
        }
      }
      sort = expect(Sort.BOOL, forall.body(), bind(context, forall.variables()));
    } else {
      sort = operation((Expr.Operation) expr, context);
    }
    depth--;
    return sort;
  }

  private Sort call(Expr.Call call, Context context) {
    String name = call.name();
    Term constant = Declarations.CONSTANTS.get(name);
    Type variable =
        constant == null ? context.variables().get(name) : new Type(constant.sort(), false);
    if (variable != null) {
      if (variable.set()) {
        throw call.place().error("'" + name + "' is a set; test it with 'in'");
      }
      arity(name, call.place(), List.of(), call.arguments().size());
      return variable.sort();
    }
    Declaration.StateSymbol symbol = declarations.symbols().get(name);
    if (symbol != null) {
      arguments(name, call.place(), elements(symbol.symbol()), call.arguments(), context);
      return symbol.symbol().result();
    }
    Definition definition = declarations.definitions(Form.DEFINE).get(name);
    if (definition == null) {
      throw call.place().error("'" + name + "' is not declared" + hint(name, context));
    }
    return use(definition, call.place(), call.arguments(), context);
  }

  private String hint(String name, Context context) {
    if (declarations.definitions(Form.DENOTATION).containsKey(name)) {
      return "; a denotation is written in square brackets, as in [" + name + "]";
    }
    if (declarations.variables().containsKey(name)) {
      return " here; bind it with 'forall', or make it a parameter";
    }
    List<String> known = new ArrayList<>(context.variables().keySet());
    known.addAll(declarations.symbols().keySet());
    known.addAll(declarations.definitions(Form.DEFINE).keySet());
    known.addAll(Declarations.CONSTANTS.keySet());
    return Spelling.hint(name, known);
  }

  private Sort use(Definition definition, Place place, List<Expr> arguments, Context context) {
    arguments(definition.name(), place, types(definition.parameters()), arguments, context);
    return definition(definition, place);
  }

  private Sort operation(Expr.Operation operation, Context context) {
    List<Expr> operands = operation.operands();
    Place place = operation.place();
    switch (operation.operator()) {
      case SET, UNION, MINUS ->
          throw place.error("a set can only follow 'in' or be the argument for a set parameter");
      case EQUAL -> expect(sortOf(operands.get(0), context), operands.get(1), context);
      case IN -> expectSet(sortOf(operands.get(0), context), operands.get(1), context);
      case IF -> {
        expect(Sort.BOOL, operands.get(0), context);
        return expect(sortOf(operands.get(1), context), operands.get(2), context);
      }
      case NEXT -> {
        if (!context.twoStates()) {
          throw place.error(
              "a prime or 'same' needs a second state, which only a 'rely' or a 'theorem' has");
        }
        return sortOf(
            operands.get(0), new Context(context.variables(), false, context.wellFormed()));
      }
      case WELL_FORMED -> {
        if (!context.wellFormed()) {
          throw place.error("only a 'theorem' can use 'wellformed'");
        }
      }
      default -> operands.forEach(operand -> expect(Sort.BOOL, operand, context));
    }
    return Sort.BOOL;
  }

  private void expectSet(Sort sort, Expr expr, Context context) {
    Expr.Operator operator = expr instanceof Expr.Operation operation ? operation.operator() : null;
    if (operator == Expr.Operator.SET) {
      ((Expr.Operation) expr).operands().forEach(member -> expect(sort, member, context));
    } else if (operator == Expr.Operator.UNION || operator == Expr.Operator.MINUS) {
      ((Expr.Operation) expr).operands().forEach(operand -> expectSet(sort, operand, context));
    } else if (!(expr instanceof Expr.Call call
        && call.arguments().isEmpty()
        && new Type(sort, true).equals(context.variables().get(call.name())))) {
      throw expr.place().error("expected a set of " + sort.name() + ", such as {} or {a, b}");
    }
  }

  private static String describe(Sort sort) {
    return sort.equals(Sort.BOOL) ? "a formula" : "a " + sort.name();
  }
}
