package vcgen.verifier.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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

  /** The words for the symbols that only a forest has. */
  private static final Map<String, List<String>> FOREST =
      Map.ofEntries(
          entry("held", "%s is held", "%s is free"),
          entry("holder", "%s was last taken by %s", ""),
          entry("sole", "%s is alone", "%s is not alone"),
          entry(
              "waits", "the grace period of %s waits for %s", "no grace period of %s waits for %s"),
          entry("retired", "the reclaimer has %s", "the reclaimer does not have %s"),
          entry("ready", "the initial heap is complete", "the initial heap is still being built"),
          entry("leads", "a %2$s may lie at or below a %1$s", "no %2$s lies at or below a %1$s"),
          entry("hidden", "no reader loads the field %s", "readers may load the field %s"),
          entry("total", "the field %s is never null", "the field %s may be null"),
          entry("root", "%s is a root", "%s is not a root"),
          entry("head", "%s is a tree of %s", ""),
          entry("kind", "the roots of %s are of the struct %s", ""),
          entry("own", "the root of %s has %s for its own", ""),
          entry("guardOf", "%s changes only under %s", ""),
          entry("live", "%s is in the structure", "%s is not in the structure"),
          entry("owner", "if %s is out of the structure, %s answers for it", ""),
          entry("reserves", "%s has reserved %s", "%s has not reserved %s"),
          entry("tree", "%s belongs to %s", ""),
          entry("plan", "%2$s is to lie below %1$s", "%2$s is not to lie below %1$s"),
          entry("planSide", "the way from %s to %s is to be by %s", ""));

  private static final Map<String, List<String>> COUNTS =
      Map.ofEntries(
          entry("ref", "%s has %s, to %s", "%s does not have %s to %s"),
          entry("based", "%s still has its first reference", "%s has lost its first reference"),
          entry("world", "%s stands for the code that is not verified", ""),
          entry("counted", "a %s has a count", "a %s has no count"),
          entry(
              "late",
              "the first reference to a %s outlasts a grace period",
              "the first reference to a %s need not outlast a grace period"),
          entry(
              "weak",
              "the container has no reference to a %s",
              "the container has a reference to a %s"),
          entry(
              "lazy",
              "a linked %s may be at zero while its lock is free",
              "no linked %s is at zero while its lock is free"),
          entry("holdsPart", "the field %s leads to a part", "the field %s leads to no part"),
          entry(
              "fixed",
              "the field %s never changes once it is published",
              "the field %s may change"),
          entry("zero", "the count of %s is zero", "the count of %s is not zero"),
          entry("keeper", "if a counted reference keeps %s, %s has one", ""),
          entry("some", "if a counted reference keeps %s, %s is one", ""),
          entry("shared", "only references keep %s", "%s is not left to its references"),
          entry("claimant", "if %s is linked and at zero, %s must unlink it", ""));

  private Phrases() {}

  private static Map.Entry<String, List<String>> entry(String symbol, String holds, String fails) {
    return Map.entry(symbol, List.of(holds, fails));
  }

  static boolean knows(Symbol symbol, Dialect dialect) {
    return forms(symbol, dialect) != null;
  }

  /** A user's theory may have its own symbol of such a name, with other arguments. */
  private static @Nullable List<String> forms(Symbol symbol, Dialect dialect) {
    String name = symbol.name().replace("'", "");
    List<String> forms = WORDS.get(name);
    if (forms == null && dialect.forest()) {
      forms = dialect.counted() && COUNTS.containsKey(name) ? COUNTS.get(name) : FOREST.get(name);
    }
    boolean relation = symbol.result().equals(Sort.BOOL);
    return forms != null
            && forms.get(1).isEmpty() != relation
            && forms.get(0).chars().filter(letter -> letter == '%').count()
                == symbol.parameters().size() + (relation ? 0 : 1)
        ? forms
        : null;
  }

  /** That the symbol has this value at these arguments. */
  static String of(Symbol symbol, List<Integer> row, int value, Labels labels) {
    boolean primed = symbol.name().endsWith("'");
    List<String> forms = forms(symbol, labels.dialect());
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
    } else if (labels.isPhrase(sort, index)) {
      return labels.of(sort, index);
    }
    return "`" + labels.of(sort, index) + "`";
  }

  static String thread(int index, Labels labels) {
    return labels.term(Names.TID, index).equals(Names.ME)
        ? "this thread"
        : (labels.isPhrase(Names.TID, index) ? "" : "thread ") + labels.of(Names.TID, index);
  }
}
