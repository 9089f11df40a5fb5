package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Merges the situations that meet at an instruction. Those that differ in anything about a node, a
 * head or a lock stay apart; of the others, what is known is what holds in both.
 */
final class Generaliser {
  private final Situation left;
  private final Situation right;
  private final Situation both;
  private final boolean widen;
  private final Map<List<Term>, Term> atoms = new HashMap<>();

  private Generaliser(Situation left, Situation right, boolean widen) {
    this.left = left;
    this.right = right;
    this.both = left.outline();
    this.widen = widen;
  }

  /** Equal for two situations exactly if they may be merged. */
  static List<Object> key(Situation now, Predicate<Term> matters) {
    List<Object> key =
        new ArrayList<>(
            List.of(now.next, now.sections, now.stretches, now.threads, Set.copyOf(now.marks)));
    for (Activation call = now.activation; call != null; call = call.caller()) {
      key.add(call.graph());
      key.add(call.call());
    }
    Map<Term, Integer> identities = new HashMap<>();
    now.cells.forEach(
        (cell, value) -> {
          if (matters.test(value)) {
            key.add(cell);
            shape(value, matters, identities, key);
          }
        });
    return key;
  }

  private static void shape(
      Term term, Predicate<Term> matters, Map<Term, Integer> identities, List<Object> key) {
    if (term.isStep()) {
      key.add(term.form());
      key.add(term.label());
      shape(term.part(0), matters, identities, key);
    } else if (term.is(Term.Form.LOADED) && matters.test(term)) {
      key.add(term.form());
      shape(term.part(0), matters, identities, key);
    } else if (!term.is(Term.Form.GLOBAL) && !matters.test(term)) {
      key.add("any");
    } else {
      key.add(term.form());
      key.add(term.label());
      if (term.is(Term.Form.NODE) || term.is(Term.Form.BLOCK)) {
        key.add(identities.computeIfAbsent(term.identity(), unused -> identities.size()));
      }
      List<Term> inner =
          term.is(Term.Form.NODE) ? List.of(term.end(), term.origin()) : term.parts();
      inner.forEach(
          part -> {
            key.add(part.equals(Term.ZERO) && term.is(Term.Form.NODE));
            shape(part, matters, identities, key);
          });
    }
  }

  /** What holds in both. With {@code widen}, a range that grows is made coarse. */
  static Situation merge(Situation left, Situation right, boolean widen) {
    Generaliser merger = new Generaliser(left, right, widen);
    left.cells.forEach(
        (cell, value) -> {
          Term other = right.cells.get(cell);
          if (other != null) {
            merger.both.cells.put(cell, merger.common(value, other));
          }
        });
    left.ranges.keySet().stream()
        .filter(a -> !a.parts().isEmpty())
        .forEach(
            a ->
                right
                    .ranges
                    .keySet()
                    .forEach(
                        b -> {
                          Term common = merger.existing(a, b);
                          if (common != null) {
                            merger.bound(common, a, b);
                          }
                        }));
    return tidy(merger.both);
  }

  private Term common(Term a, Term b) {
    Term common;
    if (alike(a, b)) {
      common =
          new Term(
              a.form(),
              a.label(),
              IntStream.range(0, a.parts().size())
                  .mapToObj(i -> common(a.part(i), b.part(i)))
                  .toList());
    } else {
      common =
          atoms.computeIfAbsent(
              List.of(a.plain(), b.plain()), unused -> Term.of(Term.Form.ATOM, atoms.size()));
    }
    if (common.is(Term.Form.ATOM) || common.is(Term.Form.APPLY) || common.is(Term.Form.PARAMETER)) {
      bound(common, a, b);
    }
    return common;
  }

  /** The term that stands for both, if it needs no new atom. */
  private @Nullable Term existing(Term a, Term b) {
    if (!alike(a, b)) {
      return atoms.get(List.of(a, b));
    }
    List<Term> parts = new ArrayList<>();
    for (int i = 0; i < a.parts().size(); i++) {
      Term part = existing(a.part(i), b.part(i));
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    return new Term(a.form(), a.label(), parts);
  }

  private static boolean alike(Term a, Term b) {
    return a.form() == b.form()
        && !a.is(Term.Form.ATOM)
        && a.label().equals(b.label())
        && a.parts().size() == b.parts().size();
  }

  private void bound(Term common, Term a, Term b) {
    Range before = left.range(a);
    Range range = before.or(right.range(b));
    range = widen && !range.equals(before) ? range.widened() : range;
    if (!range.equals(Range.ALL)) {
      both.ranges.put(common.plain(), range);
    }
  }

  /** Numbers the atoms in order, and forgets what concerns only values that are gone. */
  static Situation tidy(Situation now) {
    Map<Term, Term> names = new HashMap<>();
    Consumer<Term> name =
        part -> {
          if (isLeaf(part)) {
            names.putIfAbsent(
                part, part.is(Term.Form.ATOM) ? Term.of(Term.Form.ATOM, -1 - names.size()) : part);
          }
        };
    Situation tidy = now.outline();
    now.cells.forEach(
        (cell, value) -> {
          if (!(value.label() instanceof Roots.Bound)) {
            value.visit(name);
          }
        });
    now.cells.forEach(
        (cell, value) -> {
          if (!(value.label() instanceof Roots.Bound) || !isLost(value, names)) {
            value.visit(name);
            tidy.cells.put(cell, value.map(part -> names.getOrDefault(part, part)));
          }
        });
    now.ranges.forEach(
        (term, range) -> {
          if (!term.has(part -> isLeaf(part) && !names.containsKey(part))) {
            tidy.ranges.put(term.map(part -> names.getOrDefault(part, part)), range);
          }
        });
    return tidy;
  }

  /** Whether no variable can lead to the address again. */
  private static boolean isLost(Term address, Map<Term, Term> known) {
    if (address.is(Term.Form.LOADED)) {
      return isLost(address.part(0), known) && isLost(address.part(1), known);
    }
    return isLeaf(address)
        ? !known.containsKey(address)
        : address.parts().stream().anyMatch(part -> isLost(part, known));
  }

  private static boolean isLeaf(Term term) {
    return term.is(Term.Form.ATOM) || term.is(Term.Form.PARAMETER);
  }
}
