package vcgen.cfront.internal.parse;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The value of an {@code #if} whose macros are expanded. CDT's own evaluator has no unsigned
 * numbers, evaluates operands that C skips, and ignores what follows an unknown macro.
 */
final class Condition {
  /** A compiler would stop here. */
  static final class MalformedException extends Exception {
    private static final long serialVersionUID = 1L;
  }

  private record Value(long bits, boolean unsigned) {
    static Value of(boolean truth) {
      return new Value(truth ? 1 : 0, false);
    }
  }

  /** The binary operators, loosest first. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!="),
          List.of("<", ">", "<=", ">="),
          List.of("<<", ">>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private static final Pattern NUMBER = Pattern.compile("(0x|0b|0(?=\\d)|)([\\da-f]+)([ul]*)");

  private final List<String> tokens;
  private final Predicate<String> defined;
  private int next;

  private Condition(List<String> tokens, Predicate<String> defined) {
    this.tokens = tokens;
    this.defined = defined;
  }

  static boolean holds(List<String> tokens, Predicate<String> defined) throws MalformedException {
    Condition condition = new Condition(tokens, defined);
    Value value = condition.choice(true);
    require(condition.next == tokens.size());
    return value.bits() != 0;
  }

  /** An operand that is not {@code live} has a type, but may divide by zero. */
  private Value choice(boolean live) throws MalformedException {
    Value test = binary(0, live);
    if (!accept("?")) {
      return test;
    }
    Value yes = choice(live && test.bits() != 0);
    require(accept(":"));
    Value no = choice(live && test.bits() == 0);
    return new Value((test.bits() != 0 ? yes : no).bits(), yes.unsigned() || no.unsigned());
  }

  private Value binary(int level, boolean live) throws MalformedException {
    if (level == LEVELS.size()) {
      return unary(live);
    }
    Value left = binary(level + 1, live);
    while (next < tokens.size() && LEVELS.get(level).contains(tokens.get(next))) {
      String operator = take();
      boolean decided = operator.equals(left.bits() != 0 ? "||" : "&&");
      Value right = binary(level + 1, live && !decided);
      boolean byZero = right.bits() == 0 && (operator.equals("/") || operator.equals("%"));
      require(!(byZero && live));
      left = apply(operator, left, byZero ? new Value(1, right.unsigned()) : right);
    }
    return left;
  }

  private static Value apply(String operator, Value left, Value right) {
    long a = left.bits();
    long b = right.bits();
    boolean unsigned = left.unsigned() || right.unsigned();
    int order = unsigned ? Long.compareUnsigned(a, b) : Long.compare(a, b);
    return switch (operator) {
      case "||" -> Value.of(a != 0 || b != 0);
      case "&&" -> Value.of(a != 0 && b != 0);
      case "==" -> Value.of(order == 0);
      case "!=" -> Value.of(order != 0);
      case "<" -> Value.of(order < 0);
      case ">" -> Value.of(order > 0);
      case "<=" -> Value.of(order <= 0);
      case ">=" -> Value.of(order >= 0);
      case "<<", ">>" -> shift(left, right, operator.equals("<<"));
      case "|" -> new Value(a | b, unsigned);
      case "^" -> new Value(a ^ b, unsigned);
      case "&" -> new Value(a & b, unsigned);
      case "+" -> new Value(a + b, unsigned);
      case "-" -> new Value(a - b, unsigned);
      case "*" -> new Value(a * b, unsigned);
      case "/" -> new Value(unsigned ? Long.divideUnsigned(a, b) : a / b, unsigned);
      default -> new Value(unsigned ? Long.remainderUnsigned(a, b) : a % b, unsigned);
    };
  }

  /** As in gcc, a negative count shifts the other way, and a large one shifts everything out. */
  private static Value shift(Value value, Value count, boolean up) {
    boolean reversed = !count.unsigned() && count.bits() < 0;
    long by = reversed ? -count.bits() : count.bits();
    long bits = value.bits();
    for (int i = 0; i < Long.SIZE && Long.compareUnsigned(i, by) < 0; i++) {
      bits = up != reversed ? bits << 1 : value.unsigned() ? bits >>> 1 : bits >> 1;
    }
    return new Value(bits, value.unsigned());
  }

  private Value unary(boolean live) throws MalformedException {
    String token = take();
    switch (token) {
      case "(" -> {
        Value inner = choice(live);
        require(accept(")"));
        return inner;
      }
      case "!" -> {
        return Value.of(unary(live).bits() == 0);
      }
      case "+", "-", "~" -> {
        Value operand = unary(live);
        long bits = operand.bits();
        return new Value(
            token.equals("+") ? bits : token.equals("-") ? -bits : ~bits, operand.unsigned());
      }
      case "defined" -> {
        boolean open = accept("(");
        Value value = Value.of(defined.test(take()));
        require(!open || accept(")"));
        return value;
      }
      default -> {
        // A compiler defines this name, and vcgen does not.
        require(!token.equals("__INCLUDE_LEVEL__"));
        return Character.isJavaIdentifierStart(token.charAt(0)) ? Value.of(false) : number(token);
      }
    }
  }

  private static Value number(String token) throws MalformedException {
    Matcher number = NUMBER.matcher(token.toLowerCase(Locale.ROOT));
    require(number.matches());
    int radix =
        switch (number.group(1)) {
          case "0x" -> 16;
          case "0b" -> 2;
          case "0" -> 8;
          default -> 10;
        };
    try {
      long bits = Long.parseUnsignedLong(number.group(2), radix);
      return new Value(bits, bits < 0 || number.group(3).contains("u"));
    } catch (NumberFormatException e) {
      throw new MalformedException();
    }
  }

  private String take() throws MalformedException {
    require(next < tokens.size());
    return tokens.get(next++);
  }

  private boolean accept(String token) {
    boolean found = next < tokens.size() && tokens.get(next).equals(token);
    next += found ? 1 : 0;
    return found;
  }

  private static void require(boolean wellFormed) throws MalformedException {
    if (!wellFormed) {
      throw new MalformedException();
    }
  }
}
