package vcgen.cfront.internal.translate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import vcgen.cfront.internal.tree.CVariable;

/** All that the translator knows on one path, at one instruction. */
final class Situation {
  Activation activation;

  /** The instruction that comes next. */
  int next;

  /** The point of the graph that the path has reached. */
  int point;

  /** How deep it is in read sections, and in stretches that cannot be preempted. */
  int sections;

  int stretches;

  /** How many of those stretches have interrupts off. */
  int masks;

  /** How many threads {@code main} has started and not joined. */
  int threads;

  /** Whether nothing but tests and jumps has happened since a node was compared. */
  boolean decided;

  final Set<Object> marks = new HashSet<>();
  final NavigableMap<Cell, CTerm> cells = new TreeMap<>();
  final Map<CTerm, Range> ranges = new LinkedHashMap<>();

  Situation(Activation activation) {
    this.activation = activation;
  }

  /** A copy without the cells and ranges. */
  Situation outline() {
    Situation copy = new Situation(activation);
    copy.next = next;
    copy.point = point;
    copy.sections = sections;
    copy.stretches = stretches;
    copy.masks = masks;
    copy.threads = threads;
    copy.marks.addAll(marks);
    return copy;
  }

  Situation copy() {
    Situation copy = outline();
    copy.decided = decided;
    copy.cells.putAll(cells);
    copy.ranges.putAll(ranges);
    return copy;
  }

  boolean inSection() {
    return sections + stretches > 0;
  }

  /** The notes whose label is of a class. */
  List<Map.Entry<Cell, CTerm>> notes(Class<?> kind) {
    List<Map.Entry<Cell, CTerm>> notes = new ArrayList<>();
    for (Map.Entry<Cell, CTerm> note : cells.tailMap(Cell.note("")).entrySet()) {
      if (kind.isInstance(note.getValue().label())) {
        notes.add(Map.entry(note.getKey(), note.getValue()));
      }
    }
    return notes;
  }

  Range range(CTerm term) {
    return switch (term.form()) {
      case NUMBER -> Range.of((Long) term.label(), (Long) term.label());
      case GLOBAL, CODE, LOCAL, BLOCK, POISON -> Range.ADDRESSES;
      case NODE -> term.facts().solid() ? Range.ADDRESSES : Range.ALL;
      case DOT, OUTER, AT ->
          range(term.part(0)).within(Range.ADDRESSES)
              ? Range.ADDRESSES
              : ranges.getOrDefault(term.plain(), Range.ALL);
      default -> ranges.getOrDefault(term.plain(), Range.ALL);
    };
  }

  /** Learns that a value lies in a range, and tells if it can. */
  boolean narrow(CTerm term, Range range) {
    Range known = range(term);
    Range both = known.and(range);
    if (!both.equals(known) && !term.has(part -> !isValue(part))) {
      ranges.put(term.plain(), both);
    }
    return !both.isEmpty();
  }

  /** Whether equal terms of this form are equal values, and need no variable of the program. */
  private static boolean isValue(CTerm term) {
    return switch (term.form()) {
      case NODE, BLOCK, TAINT, POISON, UNSET, ESCAPED, FIELDS, TAG -> false;
      default -> true;
    };
  }

  /** Changes what every pointer starts from. */
  void rebase(UnaryOperator<CTerm> change) {
    cells.replaceAll((cell, term) -> term.mapBases(change));
  }

  /** Changes a node, in every variable that is known to hold it. */
  void revise(CTerm node, UnaryOperator<CTerm> change) {
    rebase(
        base ->
            base.is(node.form()) && base.identity().equals(node.identity())
                ? change.apply(base)
                : base);
  }

  void learn(CTerm node, UnaryOperator<NodeFacts> change) {
    revise(node, held -> held.labelled(change.apply(held.facts())));
  }

  List<CTerm> nodes() {
    List<CTerm> nodes = new ArrayList<>();
    Consumer<CTerm> collect =
        part -> {
          if (part.is(CTerm.Form.NODE)) {
            nodes.add(part);
          }
        };
    cells.values().forEach(value -> value.visit(collect));
    return nodes;
  }

  /** Forgets the variables that nothing uses from an instruction of the current call on. */
  void dropDead(int index) {
    Activation[] calls = new Activation[activation.depth() + 1];
    for (Activation call = activation; call != null; call = call.caller()) {
      calls[call.depth()] = call;
    }
    int[] position = activation.position(index);
    Deque<Cell> work = new ArrayDeque<>();
    cells.forEach(
        (cell, value) -> {
          CVariable variable = cell.variable();
          int depth = cell.depth();
          if (variable == null
              || (depth < calls.length
                  && (value.is(CTerm.Form.ESCAPED)
                      || calls[depth]
                          .graph()
                          .isLive(
                              variable, position[depth] + (depth < calls.length - 1 ? 1 : 0))))) {
            work.add(cell);
          }
        });
    Set<Cell> live = new HashSet<>();
    while (!work.isEmpty()) {
      Cell cell = work.poll();
      CTerm value = cells.get(cell);
      if (value != null && live.add(cell)) {
        value.visit(
            part -> {
              if (part.is(CTerm.Form.LOCAL)) {
                work.add((Cell) part.label());
              }
            });
      }
    }
    cells.keySet().retainAll(live);
  }
}
