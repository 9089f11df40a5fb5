package vcgen.encoding.internal.finite;

import static vcgen.encoding.internal.finite.Clauses.FALSE;
import static vcgen.encoding.internal.finite.Clauses.TRUE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.sat4j.core.VecInt;
import vcgen.encoding.internal.finite.Prepared.Branch;
import vcgen.encoding.internal.finite.Prepared.Each;
import vcgen.encoding.internal.finite.Prepared.Element;
import vcgen.encoding.internal.finite.Prepared.Junction;
import vcgen.encoding.internal.finite.Prepared.Lookup;
import vcgen.encoding.internal.finite.Prepared.Operand;
import vcgen.encoding.internal.finite.Prepared.Same;
import vcgen.encoding.internal.finite.Prepared.Slot;

/** Turns every instance of a formula into clauses. */
final class Grounder {
  private static final long MOST_ATOMS = 20_000_000;

  /** The term has this value if the literal is true. One of a term's cases always applies. */
  private record Case(int value, int literal) {}

  private final Clauses clauses;
  private int[] slots = new int[0];
  private long atoms;

  Grounder(Clauses clauses) {
    this.clauses = clauses;
  }

  /** Makes the formula hold whenever the literal does. */
  void require(int condition, Prepared plan) {
    require(plan, new VecInt(new int[] {-condition}));
  }

  /** Makes the formula or one of the excuses hold. */
  private void require(Prepared plan, VecInt excuses) {
    int given = excuses.size();
    if (plan instanceof Junction junction && junction.all()) {
      junction.parts().forEach(part -> require(part, excuses));
    } else if (plan instanceof Each each && each.all()) {
      for (int element = 0; element < each.present().length; element++) {
        bind(each, element);
        excuses.push(-each.present()[element]);
        require(each.body(), excuses);
        excuses.pop();
      }
    } else if (!gather(plan, excuses)) {
      clauses.add(excuses);
    }
    excuses.shrinkTo(given);
  }

  /** Adds literals of which each implies the formula. Stops, with true, if it plainly holds. */
  private boolean gather(Prepared plan, VecInt ways) {
    if (plan instanceof Junction junction && !junction.all()) {
      List<Prepared> parts = junction.parts();
      for (int i = 0; i < parts.size(); i++) {
        if (gather(parts.get(i), ways)) {
          return true;
        }
      }
      return false;
    }
    int literal = literal(plan);
    ways.push(literal);
    return literal == TRUE;
  }

  /** A literal that implies the formula, and that can be true whenever the formula is. */
  private int literal(Prepared plan) {
    if (plan instanceof Same same) {
      return compare(same);
    }
    VecInt parts = new VecInt();
    if (plan instanceof Each each) {
      int decisive = each.all() ? FALSE : TRUE;
      for (int element = 0; element < each.present().length; element++) {
        bind(each, element);
        int there = each.present()[element];
        int body = literal(each.body());
        parts.push(
            each.all()
                ? clauses.any(new VecInt(new int[] {-there, body}))
                : clauses.both(there, body));
        if (parts.last() == decisive) {
          return decisive;
        }
      }
      return each.all() ? clauses.all(parts) : clauses.any(parts);
    }
    Junction junction = (Junction) plan;
    if (!junction.all()) {
      return gather(plan, parts) ? TRUE : clauses.any(parts);
    }
    for (Prepared part : junction.parts()) {
      parts.push(literal(part));
      if (parts.last() == FALSE) {
        return FALSE;
      }
    }
    return clauses.all(parts);
  }

  private void bind(Each each, int element) {
    if (each.depth() >= slots.length) {
      slots = Arrays.copyOf(slots, each.depth() + 1);
    }
    slots[each.depth()] = element;
  }

  private int compare(Same same) {
    if (++atoms > MOST_ATOMS) {
      throw new TooLargeException();
    } else if (atoms % 65_536 == 0 && Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    int left = known(same.left());
    int right = known(same.right());
    if (left >= 0 && right >= 0) {
      return (left == right) == same.holds() ? TRUE : FALSE;
    }
    if ((left >= 0 || right >= 0)
        && (left >= 0 ? same.right() : same.left()) instanceof Lookup lookup) {
      int row = knownRow(lookup);
      if (row >= 0) {
        int literal = clauses.simplify(lookup.table().row(row)[Math.max(left, right)]);
        return same.holds() ? literal : -literal;
      }
    }
    VecInt ways = new VecInt();
    List<Case> others = cases(same.right());
    for (Case one : cases(same.left())) {
      VecInt fitting = new VecInt();
      for (Case other : others) {
        if ((one.value() == other.value()) == same.holds()) {
          fitting.push(other.literal());
        }
      }
      ways.push(clauses.both(one.literal(), clauses.any(fitting)));
    }
    return clauses.any(ways);
  }

  /** The element, if it does not depend on the state, and else -1. */
  private int known(Operand operand) {
    return operand instanceof Slot slot
        ? slots[slot.depth()]
        : operand instanceof Element element ? element.index() : -1;
  }

  private int knownRow(Lookup lookup) {
    int row = 0;
    for (int i = 0; i < lookup.arguments().size(); i++) {
      int argument = known(lookup.arguments().get(i));
      if (argument < 0) {
        return -1;
      }
      row = row * lookup.table().sizes[i] + argument;
    }
    return row;
  }

  private List<Case> cases(Operand operand) {
    List<Case> cases = new ArrayList<>();
    if (operand instanceof Branch branch) {
      addUnder(literal(branch.yes()), branch.then(), cases);
      addUnder(literal(branch.no()), branch.otherwise(), cases);
    } else if (operand instanceof Lookup lookup) {
      for (Case row : rows(lookup)) {
        int[] values = lookup.table().row(row.value());
        for (int value = 0; value < values.length; value++) {
          add(value, clauses.both(row.literal(), clauses.simplify(values[value])), cases);
        }
      }
    } else {
      cases.add(new Case(known(operand), TRUE));
    }
    return cases;
  }

  private List<Case> rows(Lookup lookup) {
    List<Case> rows = List.of(new Case(0, TRUE));
    for (int i = 0; i < lookup.arguments().size(); i++) {
      List<Case> longer = new ArrayList<>();
      for (Case argument : cases(lookup.arguments().get(i))) {
        for (Case row : rows) {
          int index = row.value() * lookup.table().sizes[i] + argument.value();
          add(index, clauses.both(row.literal(), argument.literal()), longer);
        }
      }
      rows = longer;
    }
    return rows;
  }

  private void addUnder(int condition, Operand operand, List<Case> cases) {
    if (condition != FALSE) {
      for (Case inner : cases(operand)) {
        add(inner.value(), clauses.both(condition, inner.literal()), cases);
      }
    }
  }

  private void add(int value, int literal, List<Case> cases) {
    atoms++;
    if (literal != FALSE) {
      cases.add(new Case(value, literal));
    }
  }
}
