package vcgen.verifier.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.invariants.theory.Names.LOC;
import static vcgen.invariants.theory.Names.TID;
import static vcgen.invariants.theory.Names.VAR;
import static vcgen.verifier.differential.Model.node;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import vcgen.explorer.Node;
import vcgen.explorer.Node.Status;
import vcgen.explorer.Section;
import vcgen.explorer.Snapshot;
import vcgen.explorer.Step;
import vcgen.explorer.Trace;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Var;
import vcgen.invariants.theory.Logic;
import vcgen.verifier.differential.Model.Value;

/** Takes each step of a run again as actions of the theory, and compares the two machine states. */
final class Mirror {
  private final Model model;
  private final Trace trace;

  /** Threads and variables take turns in a few slots, which keeps the quantifiers cheap. */
  private final Integer[] threads;

  private final Var[][] variables;
  private final Set<String> taken;
  private List<Node> before;
  private int me;

  /** Adds the name of each action that it takes to {@code taken}. */
  Mirror(Logic logic, Program program, Trace trace, Set<String> taken) {
    List<Snapshot> states = trace.steps().stream().map(Step::after).toList();
    int threadSlots = states.stream().mapToInt(s -> s.threads().size()).max().orElse(0) + 1;
    int variableSlots =
        states.stream()
                .flatMap(s -> s.threads().stream())
                .mapToInt(t -> t.variables().size())
                .max()
                .orElse(0)
            + 1;
    this.model =
        new Model(
            logic,
            program,
            Map.of(LOC, trace.end().heap().size() + 1, TID, threadSlots, VAR, variableSlots));
    model.plant(trace.tree(), Node.ROOT);
    this.trace = trace;
    this.threads = new Integer[threadSlots];
    this.variables = new Var[threadSlots][variableSlots];
    this.taken = taken;
    this.before = trace.tree();
  }

  void follow() {
    assertThat(model.brokenInvariants()).as("at the start").isEmpty();
    for (Step step : trace.steps()) {
      String what = step.edge() == null ? "reclaim" : Actions.show(step.edge().action());
      if (step.edge() == null) {
        taken.add(what);
        model.reclaim(step.node());
      } else {
        schedule(step.thread());
        take(step.edge().action(), step);
      }
      compareHeaps(step.after().heap(), what);
      compareThreads(step.after(), what);
      assertThat(model.brokenInvariants()).as("after %s", what).isEmpty();
      before = step.after().heap();
    }
  }

  private void schedule(int thread) {
    if (slot(thread) < 0) {
      me = Arrays.asList(threads).indexOf(null);
      threads[me] = thread;
      Arrays.fill(variables[me], null);
      act("start");
    }
    me = slot(thread);
  }

  private void take(Action action, Step step) {
    Actions.used(action).forEach(x -> act("use", variable(x), node(value(x))));
    if (Actions.assigned(action) != null) {
      assign(action, step);
    } else if (action instanceof Action.Store store) {
      store(store, step.after().heap());
    } else if (action instanceof Action.Touch touch) {
      act(touch.writes() ? "writeScalar" : "readScalar", node(value(touch.base())));
    } else if (action instanceof Action.Free free && value(free.node()) != Node.NULL) {
      act(free.deferred() ? "retire" : "free", variable(free.node()), node(value(free.node())));
    } else if (action instanceof Action.Fork) {
      act("fork");
    } else if (action instanceof Action.Primitive primitive) {
      primitive(primitive);
    }
    updateNames(step.after().heap());
  }

  private void assign(Action action, Step step) {
    Var target = Actions.assigned(action);
    Snapshot.Running thread =
        step.after().threads().stream()
            .filter(t -> t.id() == step.thread())
            .findFirst()
            .orElseThrow();
    int base = action instanceof Action.Load load ? value(load.base()) : Node.NULL;
    int copied =
        action instanceof Action.Copy copy && copy.source() != null
            ? value(copy.source())
            : Node.NULL;
    List<Var> slots = Arrays.asList(variables[me]);
    slots.replaceAll(x -> x != null && thread.variables().containsKey(x) ? x : null);
    if (action instanceof Action.Undefine) {
      return;
    } else if (!slots.contains(target)) {
      slots.set(slots.indexOf(null), target);
    }
    if (action instanceof Action.ReadRoot) {
      act("readRoot", variable(target));
    } else if (action instanceof Action.New) {
      act("allocate", variable(target), node(step.node()), model.struct(target.struct()));
    } else if (action instanceof Action.Load load) {
      boolean observes = thread.section() == Section.READ;
      act(
          observes ? "loadSeen" : "load",
          variable(target),
          node(base),
          model.field(load.field()),
          node(step.node()));
    } else {
      act("assign", variable(target), node(copied));
    }
  }

  private void store(Action.Store store, List<Node> after) {
    int base = value(store.base());
    int value = store.value() == null ? Node.NULL : value(store.value());
    int old = before.get(base).child(store.field());
    Value field = model.field(store.field());
    boolean detaches = old != Node.NULL && before.get(old).status() != after.get(old).status();
    if (before.get(base).status() != Status.LINKED || old == value) {
      act("store", node(base), field, node(value));
    } else if (!detaches) {
      Node added = before.get(value);
      Field below =
          old == Node.NULL
              ? store.field()
              : added.struct().fields().get(added.children().indexOf(old));
      act("insert", node(base), field, node(value), model.field(below));
    } else {
      boolean replaces = value != Node.NULL && before.get(value).status() == Status.FRESH;
      act(replaces ? "replace" : "unlink", node(base), field, node(old), node(value));
      abandonIf(fresh -> fresh.children().contains(old));
    }
  }

  private void primitive(Action.Primitive primitive) {
    switch (primitive) {
      case WRITE_BEGIN -> act("writeBegin");
      case WRITE_END -> {
        abandonIf(fresh -> fresh.children().stream().anyMatch(child -> child != Node.NULL));
        act("writeEnd");
      }
      case READ_BEGIN -> act("readBegin");
      case READ_END -> act("readEnd");
      case SYNC_START -> act("syncStart");
      case SYNC_STOP -> act("syncStop");
      case EXIT -> {
        act("finish");
        IntStream.range(0, variables[me].length).forEach(x -> act("forget", new Value(VAR, x)));
        threads[me] = null;
      }
    }
  }

  /** A fresh node whose pointers go stale can only be freed. */
  private void abandonIf(Predicate<Node> stale) {
    for (int n = 0; n < before.size(); n++) {
      if (model.holds("fresh", n + 1)
          && threads[me] == before.get(n).owner()
          && stale.test(before.get(n))) {
        act("abandon", node(n));
      }
    }
  }

  /**
   * The view shifts of a derivation: a variable is in use while its thread observes or owns the
   * node, and a fresh node has one name. If this gives up a variable that the program needs, its
   * use fails.
   */
  private void updateNames(List<Node> heap) {
    Set<Integer> named = new HashSet<>();
    for (int x = 0; x < variables[me].length && threads[me] != null; x++) {
      int n = value(x);
      boolean inUse = !model.holds("U", x, me);
      boolean usable =
          n == Node.NULL || model.holds("iter", me, n + 1) || threads[me] == heap.get(n).owner();
      boolean wasFresh =
          n != Node.NULL && (n >= before.size() || before.get(n).status() == Status.FRESH);
      boolean wanted =
          variables[me][x] != null
              && usable
              && (inUse || wasFresh)
              && (!model.holds("fresh", n + 1) || named.add(n));
      if (wanted != inUse) {
        act(wanted ? "name" : "forget", new Value(VAR, x));
      }
    }
  }

  private void compareHeaps(List<Node> heap, String what) {
    Set<List<Integer>> allocated = new HashSet<>();
    Set<List<Integer>> edges = new HashSet<>();
    for (int n = 0; n < heap.size(); n++) {
      Node node = heap.get(n);
      if (node.status() != Status.FREED) {
        allocated.add(List.of(n + 1));
        for (Field field : node.struct().fields()) {
          edges.add(List.of(n + 1, model.field(field).element(), node.child(field) + 1));
        }
        assertThat(model.read("struct", n + 1))
            .as("struct after %s", what)
            .isEqualTo(model.struct(node.struct().name()).element());
      }
      assertThat(model.has("retired") && model.holds("retired", n + 1))
          .as("retired after %s", what)
          .isEqualTo(node.status() == Status.RETIRED);
    }
    assertThat(model.rows("alloc")).as("alloc after %s", what).isEqualTo(allocated);
    assertThat(model.rows("h")).as("h after %s", what).isEqualTo(edges);
  }

  private void compareThreads(Snapshot state, String what) {
    Set<List<Integer>> readers = new HashSet<>();
    Set<List<Integer>> waits = new HashSet<>();
    int writer = -1;
    for (Snapshot.Running thread : state.threads()) {
      int t = slot(thread.id());
      writer = thread.section() == Section.WRITE ? t : writer;
      if (thread.section() == Section.READ) {
        readers.add(List.of(t));
      }
      thread
          .waitsFor()
          .forEach(u -> waits.add(model.has("waits") ? List.of(t, slot(u)) : List.of(slot(u))));
      thread
          .variables()
          .forEach(
              (x, n) ->
                  assertThat(model.holds("s", Arrays.asList(variables[t]).indexOf(x), t, n + 1))
                      .as("%s after %s", x.name(), what)
                      .isTrue());
    }
    assertThat(model.holds("locked") ? model.read("l") : -1)
        .as("the lock after %s", what)
        .isEqualTo(writer);
    assertThat(model.rows("R")).as("R after %s", what).isEqualTo(readers);
    assertThat(model.rows(model.has("waits") ? "waits" : "B"))
        .as("B after %s", what)
        .isEqualTo(waits);
  }

  private int slot(int thread) {
    return Arrays.asList(threads).indexOf(thread);
  }

  private Value variable(Var variable) {
    return new Value(VAR, Arrays.asList(variables[me]).indexOf(variable));
  }

  private int value(Var variable) {
    return value(variable(variable).element());
  }

  /** The node in a variable, as the theory has it. */
  private int value(int x) {
    return model.rows("s").stream()
        .filter(row -> row.get(0) == x && row.get(1) == me)
        .findFirst()
        .map(row -> row.get(2) - 1)
        .orElse(Node.NULL);
  }

  private void act(String action, Value... arguments) {
    taken.add(action);
    model.act(me, action, arguments);
  }
}
