package vcgen.verifier.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.theory.Names;

/** Puts the facts of a state in words. A symbol that is not listed here reads as a formula. */
final class Phrases {
  /**
   * What is said when the symbol holds, and when it does not. The arguments come in order, then the
   * value.
   */
  private static final Map<String, List<String>> WORDS =
      Map.ofEntries(
          entry("s", "%1$s of %2$s holds %3$s", "%1$s of %2$s does not hold %3$s"),
          entry(
              "h",
              "the %2$s field of %1$s holds %3$s",
              "the %2$s field of %1$s does not hold %3$s"),
          entry("alloc", "%s is allocated", "%s is not allocated"),
          entry("struct", "%s is a %s", ""),
          entry("locked", "the lock is held", "the lock is free"),
          entry("l", "the lock was last taken by %s", ""),
          entry("R", "%s is in a read section", "%s is not in a read section"),
          entry("B", "a grace period waits for %s", "no grace period waits for %s"),
          entry("home", "%s is a field of %s", ""),
          entry("target", "the field %s points at a %s", ""),
          entry("iter", "%s observes %s", "%s does not observe %s"),
          entry("unl", "%s is unlinked", "%s is not unlinked"),
          entry("fresh", "%s is fresh", "%s is not fresh"),
          entry("frb", "%s is freeable", "%s is not freeable"),
          entry("U", "%s of %s is undefined", "%s of %s is in use"),
          entry("T", "%s is running", "%s is not running"),
          entry("inF", "%s is in the free list", "%s is not in the free list"),
          entry("F", "%s waits for %s before it may be freed", "%s does not wait for %s"),
          entry("above", "%2$s lies below %1$s", "%2$s does not lie below %1$s"),
          entry("side", "the way from %s to %s is by %s", ""));

  private Phrases() {}

  private static Map.Entry<String, List<String>> entry(String symbol, String holds, String fails) {
    return Map.entry(symbol, List.of(holds, fails));
  }

  static boolean knows(String symbol) {
    return WORDS.containsKey(symbol);
  }

  /** That the symbol has this value at these arguments. */
  static String of(Symbol symbol, List<Integer> row, int value, Labels labels) {
    boolean primed = symbol.name().endsWith("'");
    List<String> forms = WORDS.get(symbol.name().replace("'", ""));
    if (forms == null) {
      return "`" + formula(symbol, row, value, labels) + "`";
    }
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      parts.add(element(symbol.parameters().get(i), row.get(i), labels));
    }
    parts.add(element(symbol.result(), value, labels));
    String form = forms.get(symbol.result().equals(Sort.BOOL) ? 1 - value : 0);
    return (primed ? "afterwards, " : "") + String.format(Locale.ROOT, form, parts.toArray());
  }

  static String formula(Symbol symbol, List<Integer> row, int value, Labels labels) {
    String applied =
        symbol.name()
            + (row.isEmpty() ? "" : "(" + String.join(", ", labels.of(symbol, row)) + ")");
    return symbol.result().equals(Sort.BOOL)
        ? (value == 1 ? "" : "!") + applied
        : applied + " = " + labels.of(symbol.result(), value);
  }

  static String element(Sort sort, int index, Labels labels) {
    Term term = labels.term(sort, index);
    if (term.equals(Names.NULL)) {
      return "null";
    } else if (sort.equals(Names.TID)) {
      return thread(index, labels);
    }
    return "`" + labels.of(sort, index) + "`";
  }

  static String thread(int index, Labels labels) {
    return labels.term(Names.TID, index).equals(Names.ME)
        ? "this thread"
        : "thread " + labels.of(Names.TID, index);
  }
}
