package vcgen.frontend.inference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Language;
import vcgen.frontend.program.Layout;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Stake;

/**
 * Chooses between faults that fail the same premise and differ in what would mend them. It looks at
 * the code around the fault, and has no bearing on a verdict.
 */
record Advice(Crossing crossing, Shape shape) {
  /** How many points and edges back an earlier test is looked for. */
  private static final int MOST_EDGES = 32;

  Fault mayBeNull(Var base) {
    int id = shape.valueOf(base);
    if (shape.isNull(id)) {
      return Fault.IS_NULL;
    }
    return shape.nodes.get(id) instanceof Node.Seen
            && (base.temporary() || isLoadedAgain(shape.origin(id).site()))
        ? Fault.MAY_BE_NULL_FOR_READER
        : Fault.MAY_BE_NULL;
  }

  /** Whether the load at this site repeats one whose value was tested against null. */
  private boolean isLoadedAgain(Site site) {
    for (Edge edge : crossing.context.body().edges()) {
      if (edge.site().equals(site) && edge.action() instanceof Action.Load load) {
        Set<Var> tested = new HashSet<>();
        for (Edge earlier : leadingTo(edge.from(), load.base())) {
          if (earlier.action() instanceof Action.Compare test && test.right() == null) {
            tested.add(test.left());
          } else if (earlier.action() instanceof Action.Load first
              && tested.contains(first.target())
              && first.field().equals(load.field())
              && first.base().name().equals(load.base().name())) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** The edges before a point, nearest first, back to where a variable got its value. */
  private List<Edge> leadingTo(int point, Var variable) {
    List<Edge> near =
        crossing.context.body().outgoing().subList(Math.max(0, point - MOST_EDGES), point).stream()
            .flatMap(List::stream)
            .toList();
    List<Edge> found = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(point));
    while (!open.isEmpty() && found.size() < MOST_EDGES) {
      int to = open.remove();
      for (Edge edge : near) {
        if (edge.to() == to
            && !edge.goesBack()
            && (variable.temporary() || !variable.equals(Actions.assigned(edge.action())))) {
          found.add(edge);
          open.add(edge.from());
        }
      }
    }
    return found;
  }

  /** A read section would not do for a root that is about to be stored to. */
  Fault outsideSection(Var root) {
    return crossing.context.body().edges().stream()
            .anyMatch(
                edge -> edge.action() instanceof Action.Store store && store.base().equals(root))
        ? Fault.UPDATE_OUTSIDE_SECTION
        : Fault.OUTSIDE_SECTION;
  }

  Fault stillLinked() {
    Action action = crossing.edge.action();
    return action instanceof Action.Free free && !free.deferred()
        ? Fault.STILL_LINKED
        : Fault.RETIRED_WHILE_LINKED;
  }

  Fault losesPart() {
    return crossing.edge.action() instanceof Action.Free free && free.deferred()
        ? Fault.RETIRES_WITHOUT_PART
        : Fault.LOSES_PART;
  }

  /** A counted node is let go by a put, and freed only after the last one. */
  Fault lost(int id, Fault otherwise) {
    Node.Held held = shape.held(id);
    if (held == null || !isCounted(id) || Leaks.wasNeverLinked(shape, id)) {
      return otherwise;
    }
    return held.spent() ? Fault.LAST_PUT_LEAKS : Fault.CONTAINER_NEVER_PUTS;
  }

  Fault misuse(int id, Fault plain) {
    return plain == Fault.AFTER_SECTION && isCounted(id) ? Fault.AFTER_SECTION_UNCOUNTED : plain;
  }

  private boolean isCounted(int id) {
    return shape.isForest() && shape.layout().protocol(shape.node(id).struct()) != null;
  }

  /** A node that is out of the structure is stored, or stored to, where there is one tree. */
  Fault reused(int id, Fault whileUnlinked) {
    if (shape.origin(id).abandoned()) {
      return Fault.STALE_FRESH;
    }
    return Objects.requireNonNull(shape.held(id)).status() == Node.Status.FREEABLE
        ? Fault.REUSED
        : whileUnlinked;
  }

  /** The end of a read section, or the release of a lock, that has no beginning. */
  Proof unmatchedEnd(Rule rule) {
    Action action = crossing.edge.action();
    String text = Wording.action(crossing.edge, language());
    Optional<Taken> lock = heldLock();
    if (language() != Language.RCU || action instanceof Action.Lock) {
      return lock.isPresent() && action instanceof Action.Lock
          ? fault(Fault.OTHER_LOCK_HELD, rule, text, lock.get().described())
          : fault(Fault.NOT_HELD, rule, text);
    }
    String kind = action == Action.Primitive.READ_END ? "read" : "write";
    Optional<String> open =
        lock.map(Taken::end)
            .or(() -> Optional.of("ReadEnd").filter(end -> shape.exclusion.reading()));
    return open.isPresent()
        ? fault(Fault.OTHER_END, rule, text, kind, open.get())
        : fault(Fault.UNMATCHED_END, rule, text, kind);
  }

  /** A lock comes first, because a C spinlock is a read section too. */
  Proof exitInside(Rule rule) {
    Optional<Taken> lock = heldLock();
    if (lock.isPresent()) {
      String end = lock.get().end();
      return end.equals("WriteEnd") && language() == Language.RCU
          ? fault(Fault.EXIT_INSIDE, rule, "write", end)
          : fault(Fault.EXIT_LOCKED, rule, lock.get().described(), end);
    }
    String end = language() == Language.RCU ? "ReadEnd" : "rcu_read_unlock()";
    return fault(Fault.EXIT_INSIDE, rule, "read", end);
  }

  /** A lock in a sentence, and the statement that releases it. */
  private record Taken(String described, String end) {}

  /** C has no default lock: a root gets it only if no update holds any. */
  private Taken named(String lock) {
    if (lock.equals(Mutex.DEFAULT.name())) {
      return new Taken(
          language() == Language.RCU ? "the default lock" : "the structure's lock", "WriteEnd");
    }
    return new Taken("`" + lock + "`", "WriteEnd(" + lock + ")");
  }

  private Optional<Taken> heldLock() {
    return Stream.concat(
            shape.exclusion.locks().stream().map(this::named),
            shape.stakes.staked(Stake.Kind.LOCK).stream()
                .map(shape::name)
                .map(root -> new Taken("the lock of `" + root + "`", "WriteEnd(" + root + ")")))
        .findFirst();
  }

  /** The lock that guards a field, as far as the heads from which it can hang agree on one. */
  String guardOf(Field field) {
    Layout layout = shape.layout();
    List<Head> heads =
        layout.program().heads().stream()
            .filter(
                head ->
                    head.struct().equals(field.struct())
                        || layout.reach(head.struct()).contains(field.struct()))
            .toList();
    String base =
        crossing.edge.action() instanceof Action.Access access ? access.base().name() : "";
    List<String> guards =
        heads.stream()
            .filter(
                head ->
                    head.name().equals(base)
                        || heads.stream().noneMatch(other -> other.name().equals(base)))
            .map(head -> layout.policy().guards().get(head.name()))
            .map(
                lock ->
                    lock == null
                        ? "the lock of that same bucket or object"
                        : named(lock).described())
            .distinct()
            .toList();
    return guards.size() == 1 ? guards.get(0) : "the lock that the other updates hold";
  }

  private Proof fault(Fault fault, Rule rule, Object... names) {
    return crossing.fault(fault, rule, List.of(), names);
  }

  private Language language() {
    return crossing.context.program().language();
  }
}
