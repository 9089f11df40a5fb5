package vcgen.invariants.formula;

import java.util.stream.Collectors;

/** Writes terms in the notation of theory files. */
public final class Printer {
  /** How tightly each form binds, loosest first. */
  private enum Level {
    BINDER,
    IFF,
    IMPLIES,
    OR,
    AND,
    EQUAL,
    NOT
  }

  private Printer() {}

  public static String print(Term term) {
    return show(term, Level.BINDER);
  }

  private static String show(Term term, Level context) {
    if (term instanceof Term.Not not) {
      if (not.operand() instanceof Term.Equal equal && !equal.left().sort().equals(Sort.BOOL)) {
        return infix(equal, " != ", Level.EQUAL, context);
      }
      return "!" + show(not.operand(), Level.NOT);
    } else if (term instanceof Term.And) {
      return infix(term, " & ", Level.AND, context);
    } else if (term instanceof Term.Or) {
      return infix(term, " | ", Level.OR, context);
    } else if (term instanceof Term.Implies) {
      return infix(term, " -> ", Level.IMPLIES, context);
    } else if (term instanceof Term.Equal equal) {
      return equal.left().sort().equals(Sort.BOOL)
          ? infix(term, " <-> ", Level.IFF, context)
          : infix(term, " = ", Level.EQUAL, context);
    } else if (term instanceof Term.Ite ite) {
      String text =
          "if "
              + show(ite.condition(), Level.IFF)
              + " then "
              + show(ite.then(), Level.IFF)
              + " else "
              + show(ite.otherwise(), Level.BINDER);
      return wrap(text, Level.BINDER, context);
    } else if (term instanceof Term.Forall forall) {
      String variables =
          forall.variables().stream()
              .map(v -> v.name() + ": " + v.sort().name())
              .collect(Collectors.joining(", "));
      return wrap(
          "forall " + variables + " :: " + show(forall.body(), Level.BINDER),
          Level.BINDER,
          context);
    }
    return atom(term);
  }

  private static String atom(Term term) {
    if (term instanceof Term.Apply apply) {
      String name = apply.symbol().name();
      return apply.arguments().isEmpty()
          ? name
          : name + "(" + join(apply, ", ", Level.BINDER) + ")";
    } else if (term instanceof Term.Constant constant) {
      return constant.name();
    } else if (term instanceof Term.Literal literal) {
      return literal.name();
    } else if (term instanceof Term.Bound bound) {
      return bound.name();
    }
    return String.valueOf(((Term.Truth) term).value());
  }

  private static String infix(Term term, String operator, Level level, Level context) {
    return wrap(join(term, operator, Level.values()[level.ordinal() + 1]), level, context);
  }

  private static String join(Term term, String separator, Level context) {
    return Terms.children(term).stream()
        .map(child -> show(child, context))
        .collect(Collectors.joining(separator));
  }

  private static String wrap(String text, Level level, Level context) {
    return level.compareTo(context) < 0 ? "(" + text + ")" : text;
  }
}
