package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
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
  private final Map<List<CTerm>, CTerm> atoms = new HashMap<>();

  private Generaliser(Situation left, Situation right, boolean widen) {
    this.left = left;
    this.right = right;
    this.both = left.outline();
    this.widen = widen;
  }

  /** Equal for two situations exactly if they may be merged. */
  static List<Object> key(Situation now, Predicate<CTerm> matters) {
    List<Object> key =
        new ArrayList<>(
            List.of(
                now.next,
                now.sections,
                now.stretches,
                now.masks,
                now.threads,
                Set.copyOf(now.marks)));
    for (Activation call = now.activation; call != null; call = call.caller()) {
      key.add(call.graph());
      key.add(call.call());
    }
    Map<CTerm, Integer> identities = new HashMap<>();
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
      CTerm term, Predicate<CTerm> matters, Map<CTerm, Integer> identities, List<Object> key) {
    if (term.isStep()) {
      key.add(term.form());
      key.add(term.label());
      shape(term.part(0), matters, identities, key);
    } else if (term.is(CTerm.Form.LOADED) && matters.test(term)) {
      key.add(term.form());
      shape(term.part(0), matters, identities, key);
    } else if (!term.is(CTerm.Form.GLOBAL) && !matters.test(term)) {
      key.add("any");
    } else {
      key.add(term.form());
      key.add(term.label());
      if (term.is(CTerm.Form.NODE) || term.is(CTerm.Form.BLOCK)) {
        key.add(identities.computeIfAbsent(term.identity(), unused -> identities.size()));
      }
      List<CTerm> inner =
          term.is(CTerm.Form.NODE) ? List.of(term.end(), term.origin()) : term.parts();
      inner.forEach(
          part -> {
            key.add(part.equals(CTerm.ZERO) && term.is(CTerm.Form.NODE));
            shape(part, matters, identities, key);
          });
    }
  }

  /** What holds in both. With {@code widen}, a range that grows is made coarse. */
  static Situation merge(Situation left, Situation right, boolean widen) {
    Generaliser merger = new Generaliser(left, right, widen);
    left.cells.forEach(
        (cell, value) -> {
          CTerm other = right.cells.get(cell);
          if (other != null) {
            merger.both.cells.put(cell, merger.common(value, other));
          }
        });
    for (CTerm a : left.ranges.keySet()) {
      for (CTerm b : a.parts().isEmpty() ? Set.<CTerm>of() : right.ranges.keySet()) {
        CTerm common = merger.existing(a, b);
        if (common != null) {
          merger.bound(common, a, b);
        }
      }
    }
    return tidy(merger.both);
  }

  private CTerm common(CTerm a, CTerm b) {
    CTerm common;
    if (alike(a, b)) {
      List<CTerm> parts = new ArrayList<>(a.parts().size());
      for (int i = 0; i < a.parts().size(); i++) {
        parts.add(common(a.part(i), b.part(i)));
      }
      common = new CTerm(a.form(), a.label(), parts);
    } else {
      common =
          atoms.computeIfAbsent(
              List.of(a.plain(), b.plain()), unused -> CTerm.of(CTerm.Form.ATOM, atoms.size()));
    }
    if (common.is(CTerm.Form.ATOM)
        || common.is(CTerm.Form.APPLY)
        || common.is(CTerm.Form.PARAMETER)) {
      bound(common, a, b);
    }
    return common;
  }

  /** The term that stands for both, if it needs no new atom. */
  private @Nullable CTerm existing(CTerm a, CTerm b) {
    if (!alike(a, b)) {
      return atoms.get(List.of(a, b));
    }
    List<CTerm> parts = new ArrayList<>();
    for (int i = 0; i < a.parts().size(); i++) {
      CTerm part = existing(a.part(i), b.part(i));
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    return new CTerm(a.form(), a.label(), parts);
  }

  private static boolean alike(CTerm a, CTerm b) {
    return a.form() == b.form()
        && !a.is(CTerm.Form.ATOM)
        && a.label().equals(b.label())
        && a.parts().size() == b.parts().size();
  }

  private void bound(CTerm common, CTerm a, CTerm b) {
    Range before = left.range(a);
    Range range = before.or(right.range(b));
    range = widen && !range.equals(before) ? range.widened() : range;
    if (!range.equals(Range.ALL)) {
      both.ranges.put(common.plain(), range);
    }
  }

  /** Numbers the atoms in order, and forgets what concerns only values that are gone. */
  static Situation tidy(Situation now) {
    Map<CTerm, CTerm> names = new HashMap<>();
    Consumer<CTerm> name =
        part -> {
          if (isLeaf(part)) {
            names.putIfAbsent(
                part,
                part.is(CTerm.Form.ATOM) ? CTerm.of(CTerm.Form.ATOM, -1 - names.size()) : part);
          }
        };
    UnaryOperator<CTerm> rename = part -> isLeaf(part) ? names.getOrDefault(part, part) : part;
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
            tidy.cells.put(cell, value.map(rename));
          }
        });
    now.ranges.forEach(
        (term, range) -> {
          if (!term.has(part -> isLeaf(part) && !names.containsKey(part))) {
            tidy.ranges.put(term.map(rename), range);
          }
        });
    return tidy;
  }

  /** Whether no variable can lead to the address again. */
  private static boolean isLost(CTerm address, Map<CTerm, CTerm> known) {
    if (address.is(CTerm.Form.LOADED)) {
      return isLost(address.part(0), known) && isLost(address.part(1), known);
    }
    return isLeaf(address)
        ? !known.containsKey(address)
        : address.parts().stream().anyMatch(part -> isLost(part, known));
  }

  private static boolean isLeaf(CTerm term) {
    return term.is(CTerm.Form.ATOM) || term.is(CTerm.Form.PARAMETER);
  }
}
