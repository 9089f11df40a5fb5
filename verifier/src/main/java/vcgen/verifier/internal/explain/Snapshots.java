package vcgen.verifier.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.State;
import vcgen.verifier.evidence.HeapState;

/**
 * Reads a {@link HeapState} off a model. Whether a node is in the tree is found by walking the
 * heap.
 */
final class Snapshots {
  private final Structure model;
  private final Labels labels;
  private final Dialect dialect;
  private final Reading before;
  private final Reading now;
  private final Set<Integer> tree;
  private final int me;
  private final int nil;
  private final Optional<Standing> standing;

  private Snapshots(Structure model, Labels labels, Dialect dialect, State state) {
    this.model = model;
    this.labels = labels;
    this.dialect = dialect;
    before = new Reading(model, dialect.logic().state(), dialect);
    now = new Reading(model, state, dialect);
    tree = now.linked();
    me = model.evaluate(Names.ME);
    nil = model.evaluate(Names.NULL);
    standing = Optional.of(new Standing(now, labels, dialect, me)).filter(any -> dialect.forest());
  }

  static HeapState of(Structure model, Labels labels, Dialect dialect, State state) {
    return new Snapshots(model, labels, dialect, state).read();
  }

  private HeapState read() {
    return new HeapState(
        first(now.roots(), now.where(Names.LOC, node -> node != nil && matters(node)))
            .map(this::node)
            .toList(),
        first(List.of(me), now.where(Names.TID, this::takesPart)).map(this::actor).toList(),
        labels.of(Names.VAR, now.where(Names.VAR, variable -> holds(variable, me, nil))),
        labels.of(
            Names.VAR,
            now.where(Names.VAR, variable -> isNamed(variable) && now.holds("U", variable, me))),
        others());
  }

  private static Stream<Integer> first(List<Integer> first, List<Integer> all) {
    return Stream.concat(first.stream(), all.stream()).distinct();
  }

  /** A temporary is named after the root or a field access, and its end is no news to the user. */
  private boolean isNamed(int variable) {
    String name = labels.of(Names.VAR, variable);
    return model.values().containsKey(labels.term(Names.VAR, variable))
        && !name.contains(".")
        && !name.contains("->")
        && !rootNames().contains(name);
  }

  private List<String> rootNames() {
    return dialect.forest()
        ? labels.of(Names.HEAD, now.all(Names.HEAD))
        : labels.of(Names.LOC, now.roots());
  }

  private boolean takesPart(int thread) {
    return standing.map(forest -> forest.isThread(thread)).orElse(true);
  }

  private boolean holds(int variable, int thread, int node) {
    return now.holds("s", variable, thread, node) && !now.holds("U", variable, thread);
  }

  /** Unused memory is left out. */
  private boolean matters(int node) {
    return now.holds("alloc", node)
        || before.holds("alloc", node)
        || !variables(node).isEmpty()
        || !readers(node).isEmpty()
        || model.tuples(List.of(Names.LOC, Names.FLD)).stream()
            .anyMatch(from -> now.holds("h", from.get(0), from.get(1), node));
  }

  private HeapState.Location node(int node) {
    List<HeapState.Arrow> fields = new ArrayList<>();
    for (int field : now.all(Names.FLD)) {
      for (int target : now.targets(node, field)) {
        fields.add(
            new HeapState.Arrow(
                labels.of(Names.FLD, field), target == nil ? null : labels.of(Names.LOC, target)));
      }
    }
    return new HeapState.Location(
        labels.of(Names.LOC, node),
        labels.of(Names.STRUCT, now.value("struct", List.of(node))),
        status(node),
        fields,
        variables(node),
        readers(node),
        Optional.of(
                labels.of(Names.TID, now.where(Names.TID, thread -> now.holds("F", node, thread))))
            .filter(entry -> now.holds("inF", node)));
  }

  private List<String> status(int node) {
    if (!now.holds("alloc", node)) {
      return List.of(before.holds("alloc", node) ? HeapState.FREED : HeapState.UNUSED);
    }
    List<String> status = new ArrayList<>();
    add(status, now.holds("unl", node), "unlinked");
    add(status, now.holds("frb", node), "freeable");
    add(status, now.holds("fresh", node), "fresh");
    add(status, status.isEmpty() && !tree.contains(node), HeapState.LOST);
    standing.ifPresent(forest -> status.addAll(forest.ofNode(node)));
    return status;
  }

  private List<String> variables(int node) {
    List<String> names = new ArrayList<>();
    for (int thread : first(List.of(me), now.all(Names.TID)).toList()) {
      for (int variable : now.where(Names.VAR, one -> holds(one, thread, node))) {
        names.add(
            (thread == me ? "" : labels.of(Names.TID, thread) + ".")
                + labels.of(Names.VAR, variable));
      }
    }
    names.removeAll(rootNames());
    return names;
  }

  private List<String> readers(int node) {
    return labels.of(
        Names.TID,
        now.where(
            Names.TID,
            thread -> thread != me && !isWriter(thread) && now.holds("iter", thread, node)));
  }

  private boolean isWriter(int thread) {
    return !dialect.forest() && now.holds("locked") && now.value("l") == thread;
  }

  private HeapState.Participant actor(int thread) {
    List<String> status = new ArrayList<>();
    add(status, !now.holds("T", thread), "not running");
    add(status, isWriter(thread), "holds the lock");
    standing.ifPresent(forest -> status.addAll(forest.ofThread(thread)));
    add(status, now.holds("R", thread), "in a read section");
    add(status, status.isEmpty(), "in no section");
    add(status, now.holds("B", thread), "awaited by a grace period");
    List<String> observed =
        labels.of(Names.LOC, now.where(Names.LOC, node -> now.holds("iter", thread, node)));
    // What other readers observe is marked on the nodes, and the writer observes the whole tree.
    add(
        status,
        thread == me && now.holds("R", me) && !observed.isEmpty(),
        "observes " + String.join(" and ", observed));
    return new HeapState.Participant(Phrases.thread(thread, labels), status, observed);
  }

  /** Relations where they hold, and functions at the detached nodes. */
  private List<String> others() {
    List<String> facts = new ArrayList<>(standing.map(Standing::notes).orElse(List.of()));
    for (Symbol symbol : dialect.logic().symbols()) {
      if (!Phrases.knows(symbol, dialect) && !symbol.name().equals("root")) {
        for (List<Integer> row : model.tuples(symbol.parameters())) {
          int value = now.value(symbol.name(), row);
          boolean shown = symbol.result().equals(Sort.BOOL) ? value == 1 : isDetached(symbol, row);
          add(facts, shown, Phrases.formula(symbol, row, value, labels));
        }
      }
    }
    return facts;
  }

  private boolean isDetached(Symbol symbol, List<Integer> row) {
    return IntStream.range(0, row.size())
        .filter(i -> symbol.parameters().get(i).equals(Names.LOC))
        .allMatch(i -> now.isDetached(row.get(i)));
  }

  private static void add(List<String> words, boolean condition, String word) {
    if (condition) {
      words.add(word);
    }
  }
}
