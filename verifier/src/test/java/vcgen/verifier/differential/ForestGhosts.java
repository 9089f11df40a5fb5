package vcgen.verifier.differential;

import static vcgen.invariants.theory.Names.TID;
import static vcgen.invariants.theory.Names.TOKEN;
import static vcgen.verifier.differential.Model.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import vcgen.explorer.Node;
import vcgen.explorer.Node.Status;
import vcgen.frontend.program.Action.Count.Op;
import vcgen.frontend.program.Field;
import vcgen.verifier.differential.Model.Nodes;
import vcgen.verifier.differential.Model.Operand;
import vcgen.verifier.differential.Model.Value;

/**
 * The ghost steps that a derivation would put around one step of a thread, which goes from one heap
 * to another. Between steps each owned node is a tree by itself.
 */
record ForestGhosts(
    ForestStart start, int me, List<Node> before, List<Node> after, Set<String> taken) {
  void act(String action, Operand... operands) {
    taken.add(action);
    start.model.act(me, action, operands);
  }

  private boolean holds(String symbol, int node) {
    return start.model.has(symbol) && start.model.holds(symbol, node + 1);
  }

  List<Integer> nodes(IntPredicate test) {
    return IntStream.range(0, before.size()).filter(test).boxed().toList();
  }

  /** A node and what hangs from it in this heap. */
  static List<Integer> subtree(List<Node> heap, int top) {
    List<Integer> all = new ArrayList<>(List.of(top));
    heap.get(top).children().stream()
        .filter(child -> child >= 0 && heap.get(child).above() == top)
        .filter(child -> heap.get(child).status() == heap.get(top).status())
        .distinct()
        .forEach(child -> all.addAll(subtree(heap, child)));
    return all;
  }

  /** Makes one tree of these owned nodes, as they hang in this heap. */
  void gather(List<Node> heap, List<Integer> owned, List<Integer> among) {
    for (int parent : owned) {
      for (Field field : heap.get(parent).struct().fields()) {
        int child = heap.get(parent).child(field);
        if (among.contains(child)
            && heap.get(child).above() == parent
            && !isHidden(heap, parent, field)) {
          act("hang", node(parent), start.model.field(field), new Nodes(subtree(heap, child)));
        }
      }
    }
  }

  private boolean isHidden(List<Node> heap, int parent, Field field) {
    return heap.get(parent).status() == Status.LINKED
        && start.model.holds("hidden", start.model.field(field).element());
  }

  /** What follows a store to a field of a linked node. */
  void splice(int base, Field field) {
    int value = after.get(base).child(field);
    List<Integer> stay = value == Node.NULL ? List.of() : subtree(after, value);
    List<Integer> gone = nodes(n -> holds("live", n) && after.get(n).status() != Status.LINKED);
    List<Integer> entering = stay.stream().filter(n -> !holds("live", n)).toList();
    for (int n : entering) {
      if (start.model.has("weak")
          && start.model.holds("weak", start.model.read("struct", n + 1))
          && holds("based", n)) {
        act("tokenise", spareToken(me), node(n));
      }
    }
    gather(after, entering, stay);
    act("splice", node(base), start.model.field(field), new Nodes(gone), new Nodes(stay));
    act("cut", new Nodes(gone));
  }

  void count(int at, Op op) {
    switch (op) {
      case GET -> act("get", spareToken(me), node(at));
      case TRY_GET -> act("tryGet", spareToken(me), node(at));
      case IS_ZERO -> act("isZero", node(at));
      case LEND -> act("lend", token(at), node(at), spareToken(ForestStart.WORLD));
      case PUT -> {
        Value own = token(at);
        List<Integer> other =
            reference(at, row -> row.get(0) != me || row.get(1) != own.element())
                .orElse(List.of(me, 0));
        act(
            "putOther",
            own,
            node(at),
            new Value(TID, other.get(0)),
            new Value(TOKEN, other.get(1)));
      }
      case PUT_LAST -> {
        act("putLast", token(at), node(at));
        if (!holds("live", at)) {
          act("cut", new Nodes(nodes(n -> n == at || start.model.holds("above", at + 1, n + 1))));
        }
      }
    }
  }

  /** One of the thread's tokens for the node. If it has none, the first reference becomes one. */
  private Value token(int at) {
    if (reference(at, row -> row.get(0) == me).isEmpty()) {
      if (before.get(at).status() == Status.UNLINKED) {
        List<Integer> parts = new ArrayList<>(List.of(at));
        before.get(at).struct().fields().stream()
            .filter(field -> start.model.holds("holdsPart", start.model.field(field).element()))
            .map(before.get(at)::child)
            .filter(part -> part >= 0)
            .forEach(part -> parts.addAll(subtree(before, part)));
        gather(before, parts, parts);
      }
      act("tokenise", spareToken(me), node(at));
    }
    return new Value(TOKEN, reference(at, row -> row.get(0) == me).orElseThrow().get(1));
  }

  private Optional<List<Integer>> reference(int at, Predicate<List<Integer>> test) {
    return start.model.rows("ref").stream()
        .filter(row -> row.get(2) == at + 1)
        .filter(test)
        .findAny();
  }

  private Value spareToken(int thread) {
    return new Value(
        TOKEN,
        IntStream.range(0, start.tokens)
            .filter(
                e ->
                    start.model.rows("ref").stream()
                        .noneMatch(r -> r.get(0) == thread && r.get(1) == e))
            .findFirst()
            .orElseThrow());
  }
}
