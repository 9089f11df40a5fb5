package vcgen.verifier.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import vcgen.invariants.theory.Names;

/** What a state of a forest says of its nodes and threads: locks, owners, contracts and counts. */
record Standing(Reading now, Labels labels, Dialect dialect, int me) {
  List<String> ofNode(int node) {
    List<String> words = new ArrayList<>();
    if (now.holds("root", node)) {
      int tree = now.value("tree", node);
      String head = labels.of(Names.HEAD, now.value("head", tree));
      int guard = now.value("guardOf", tree);
      words.add(head.equals(labels.of(Names.LOC, node)) ? "root" : "root of " + head);
      words.add(
          "guarded by "
              + (guard == now.value("own", tree) ? "its own lock" : labels.of(Names.LOCK, guard)));
    } else if (now.holds("retired", node)) {
      words.add("handed to the reclaimer");
    } else if (dialect.counted() && now.holds("shared", node)) {
      words.add("kept only by references");
    } else if (now.isDetached(node) && now.value("owner", node) != me) {
      words.add("owned by " + thread(now.value("owner", node)));
    }
    for (int thread : now.where(Names.TID, one -> now.holds("reserves", one, node))) {
      words.add("reserved by " + thread(thread));
    }
    if (hasCount(node)) {
      words.add("count " + references(node).size());
    }
    return words;
  }

  List<String> ofThread(int thread) {
    List<String> words = new ArrayList<>();
    for (int lock : now.all(Names.LOCK)) {
      if (now.holds("held", lock) && now.value("holder", lock) == thread) {
        words.add("holds " + labels.of(Names.LOCK, lock));
      }
    }
    if (now.holds("sole", thread)) {
      words.add("alone");
    }
    return words;
  }

  /**
   * Whom each count stands for, who waits for whom, the heads that play no part, and odd fields.
   */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (int node : now.where(Names.LOC, this::hasCount)) {
      String name = labels.of(Names.LOC, node);
      if (!references(node).isEmpty()) {
        notes.add("references to " + name + ": " + String.join(", ", references(node)));
      } else if (now.holds("live", node) && now.holds("zero", node)) {
        notes.add(thread(now.value("claimant", node)) + " must unlink " + name);
      }
    }
    for (int thread : now.where(Names.TID, one -> now.holds("T", one))) {
      for (int reader : now.where(Names.TID, one -> now.holds("waits", thread, one))) {
        notes.add("the grace period of " + thread(thread) + " waits for " + thread(reader));
      }
    }
    List<Integer> shown =
        now.roots().stream().map(root -> now.value("head", now.value("tree", root))).toList();
    List<Integer> idle = now.where(Names.HEAD, head -> !shown.contains(head));
    if (dialect.logic().domains().closed().containsKey(Names.HEAD) && !idle.isEmpty()) {
      notes.add("roots that play no part: " + String.join(", ", labels.of(Names.HEAD, idle)));
    }
    fields(notes, "hidden", "no reader loads: ");
    fields(notes, "total", "never null: ");
    if (!now.holds("ready")) {
      notes.add("the initial heap is still being built");
    }
    return notes;
  }

  private void fields(List<String> notes, String mark, String words) {
    List<Integer> marked = now.where(Names.FLD, field -> now.holds(mark, field));
    if (!marked.isEmpty()) {
      notes.add(words + String.join(", ", labels.of(Names.FLD, marked)));
    }
  }

  /** Outside code has references, but takes no step. */
  boolean isThread(int thread) {
    return !dialect.counted() || thread == me || thread != now.value("world");
  }

  /** A root that shares a struct with counted nodes has a count too, but it seldom matters. */
  private boolean hasCount(int node) {
    return dialect.counted()
        && now.holds("alloc", node)
        && now.holds("counted", now.value("struct", node))
        && (!now.holds("root", node) || references(node).size() > 1);
  }

  private List<String> references(int node) {
    String first = now.holds("live", node) ? "the container" : "its owner";
    return Stream.concat(
            now.holds("based", node) ? Stream.of(first) : Stream.empty(),
            now.all(Names.TID).stream()
                .flatMap(
                    thread ->
                        now
                            .where(Names.TOKEN, token -> now.holds("ref", thread, token, node))
                            .stream()
                            .map(token -> thread(thread))))
        .toList();
  }

  private String thread(int thread) {
    return Phrases.thread(thread, labels);
  }
}
