package vcgen.invariants.theory;

import java.util.List;

/** A formula, an element or a set, as written. */
sealed interface Expr {
  Place place();

  /** A variable, a constant, or a use of a symbol or a {@code define}. */
  record Call(Place place, String name, List<Expr> arguments) implements Expr {}

  /** {@code [name(arguments)]}. */
  record Denote(Place place, String name, List<Expr> arguments) implements Expr {}

  /** Universal quantification; {@code exists} is read as its dual. */
  record Forall(Place place, List<Parameter> variables, Expr body) implements Expr {}

  /** A built-in operator with its operands. */
  record Operation(Place place, Operator operator, List<Expr> operands) implements Expr {}

  /** The operators. {@code NEXT} is the prime, which reads its operand in the second state. */
  enum Operator {
    TRUE,
    FALSE,
    WELL_FORMED,
    NOT,
    AND,
    OR,
    IMPLIES,
    IFF,
    EQUAL,
    IF,
    NEXT,
    IN,
    SET,
    UNION,
    MINUS
  }
}
