package vcgen.verifier.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.invariants.theory.Names.HEAD;
import static vcgen.invariants.theory.Names.TID;
import static vcgen.invariants.theory.Names.VAR;
import static vcgen.verifier.differential.Model.node;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import vcgen.explorer.Node;
import vcgen.explorer.Node.Status;
import vcgen.explorer.Section;
import vcgen.explorer.Snapshot;
import vcgen.explorer.Step;
import vcgen.explorer.Trace;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Var;
import vcgen.invariants.theory.Logic;
import vcgen.verifier.differential.Model.Nodes;
import vcgen.verifier.differential.Model.Value;

/** What {@link Mirror} does, for the theories of forests and counts. */
final class ForestMirror {
  private final Program program;
  private final Trace trace;
  private final ForestStart start;
  private final Model model;
  private final Set<String> taken;

  /** Threads and variables take turns in a few slots, which keeps the quantifiers cheap. */
  private final Integer[] threads;

  private final Var[][] variables;
  private ForestGhosts ghosts;
  private int me;

  /** Adds the name of each action that it takes to {@code taken}. */
  ForestMirror(Logic logic, Program program, Policy policy, Trace trace, Set<String> taken) {
    this.program = program;
    this.trace = trace;
    this.start = new ForestStart(logic, program, policy, trace);
    this.model = start.model;
    this.taken = taken;
    this.threads = new Integer[start.threads];
    this.variables = new Var[start.threads][start.variables];
    this.ghosts = new ForestGhosts(start, me, trace.tree(), trace.tree(), taken);
    threads[ForestStart.WORLD] = Integer.MIN_VALUE;
  }

  void follow() {
    assertThat(model.brokenInvariants()).as("at the start").isEmpty();
    for (Step step : trace.steps()) {
      String what = step.edge() == null ? "reclaim" : Actions.show(step.edge().action());
      boolean starts = step.edge() != null && slot(step.thread()) < 0;
      me = starts ? enter(step.thread()) : slot(step.thread());
      ghosts = new ForestGhosts(start, me, ghosts.after(), step.after().heap(), taken);
      if (starts) {
        ghosts.act("start");
      }
      if (step.edge() == null) {
        taken.add(what);
        model.reclaim(step.node());
      } else {
        take(step.edge().action(), step);
      }
      compareHeaps(step.after().heap(), what);
      compareThreads(step.after(), what);
      assertThat(model.brokenInvariants()).as("after %s", what).isEmpty();
    }
  }

  private int enter(int thread) {
    int slot = Arrays.asList(threads).indexOf(null);
    threads[slot] = thread;
    Arrays.fill(variables[slot], null);
    return slot;
  }

  private void take(Action action, Step step) {
    Actions.used(action).forEach(x -> ghosts.act("use", variable(x), node(value(x))));
    if (Actions.assigned(action) != null) {
      assign(action, step);
    } else if (action instanceof Action.Access access) {
      access(access, value(access.base()), step);
    } else if (action instanceof Action.Free free && value(free.node()) != Node.NULL) {
      ghosts.act(
          free.deferred() ? "retire" : "free", variable(free.node()), node(value(free.node())));
    } else if (action instanceof Action.Fork) {
      ghosts.act("fork");
    } else if (action instanceof Action.Lock lock) {
      lock(lock.mutex(), lock.takes() ? "lock" : "unlock");
    } else if (action instanceof Action.Primitive primitive) {
      primitive(primitive, step);
    }
  }

  private void assign(Action action, Step step) {
    Var target = Actions.assigned(action);
    List<Integer> used = Actions.used(action).stream().map(this::value).toList();
    Snapshot.Running thread = running(step.after(), step.thread());
    List<Var> slots = Arrays.asList(variables[me]);
    slots.replaceAll(x -> x != null && thread.variables().containsKey(x) ? x : null);
    if (step.node() == null) {
      return;
    } else if (!slots.contains(target)) {
      slots.set(slots.indexOf(null), target);
    }
    Value value = node(step.node());
    if (action instanceof Action.ReadRoot read) {
      int head = program.heads().indexOf(program.head(read.root()));
      ghosts.act("findRoot", variable(target), value, new Value(HEAD, head));
    } else if (action instanceof Action.New) {
      ghosts.act("allocate", variable(target), value, model.struct(target.struct()));
    } else if (action instanceof Action.Load load) {
      int base = used.get(0);
      Value field = model.field(load.field());
      boolean observes =
          model.holds("R", me)
              && !model.holds("hidden", field.element())
              && (model.holds("iter", me, base + 1) || model.holds("live", base + 1));
      ghosts.act(observes ? "loadSeen" : "load", variable(target), node(base), field, value);
    } else {
      ghosts.act("assign", variable(target), node(used.isEmpty() ? Node.NULL : used.get(0)));
    }
  }

  private void access(Action.Access action, int base, Step step) {
    List<Node> before = ghosts.before();
    if (action instanceof Action.Touch touch) {
      ghosts.act(touch.writes() ? "writeScalar" : "readScalar", node(base));
    } else if (action instanceof Action.Store store) {
      int value = store.value() == null ? Node.NULL : value(store.value());
      ghosts.act("store", node(base), model.field(store.field()), node(value));
      if (before.get(base).status() == Status.LINKED) {
        ghosts.splice(base, store.field());
      }
    } else if (action instanceof Action.Unlink unlink) {
      int parent = before.get(base).above();
      Node holder = before.get(parent);
      Field field = holder.struct().fields().get(holder.children().indexOf(base));
      Value heir = node(before.get(base).child(unlink.field()));
      ghosts.act("displace", node(base), node(parent), model.field(field), heir);
      ghosts.splice(parent, field);
    } else if (action instanceof Action.Count count) {
      ghosts.count(base, count.op());
    } else if (action instanceof Action.CallRcu call) {
      int callback = enter(step.after().heap().get(base).owner());
      variables[callback][0] = call.parameter();
      Nodes given = new Nodes(ForestGhosts.subtree(before, base));
      ghosts.act("spawn", new Value(TID, callback), new Value(VAR, 0), node(base), given);
    }
  }

  private void lock(Mutex mutex, String action) {
    if (mutex instanceof Mutex.Own own) {
      ghosts.act(action + "Root", node(value(own.root())));
    } else {
      ghosts.act(action, start.lock(((Mutex.Named) mutex).name()));
    }
  }

  private void primitive(Action.Primitive primitive, Step step) {
    switch (primitive) {
      case WRITE_BEGIN -> lock(Mutex.DEFAULT, "lock");
      case WRITE_END -> lock(Mutex.DEFAULT, "unlock");
      case READ_BEGIN -> ghosts.act("readBegin");
      case READ_END -> {
        // Only the end of the outermost section is an action.
        if (depth(step) == 0) {
          ghosts.act("readEnd");
        }
      }
      case SYNC_START -> ghosts.act("syncStart");
      case SYNC_STOP -> ghosts.act("syncStop");
      case EXIT -> {
        ghosts.act("finish");
        threads[me] = null;
      }
    }
  }

  private int depth(Step upTo) {
    int depth = 0;
    for (Step step : trace.steps()) {
      if (step.thread() == upTo.thread()) {
        Action action = step.edge().action();
        depth += action == Action.Primitive.READ_BEGIN ? 1 : 0;
        depth -= action == Action.Primitive.READ_END ? 1 : 0;
      }
      if (step == upTo) {
        break;
      }
    }
    return depth;
  }

  private void compareHeaps(List<Node> heap, String what) {
    Set<List<Integer>> edges = new HashSet<>();
    for (int n = 0; n < heap.size(); n++) {
      Node node = heap.get(n);
      assertThat(List.of("alloc", "live", "retired").stream().map(at(n)).toList())
          .as("alloc, live and retired after %s", what)
          .containsExactly(
              node.status() != Status.FREED,
              node.status() == Status.LINKED,
              node.status() == Status.RETIRED);
      if (node.status() != Status.FREED) {
        for (Field field : node.struct().fields()) {
          edges.add(List.of(n + 1, model.field(field).element(), node.child(field) + 1));
        }
        assertThat(count(n)).as("the count after %s", what).isEqualTo(node.count());
      }
    }
    assertThat(model.rows("h")).as("h after %s", what).isEqualTo(edges);
  }

  private Function<String, Boolean> at(int node) {
    return symbol -> model.holds(symbol, node + 1);
  }

  private long count(int node) {
    if (!model.has("ref") || !model.holds("counted", model.read("struct", node + 1))) {
      return 0;
    }
    return model.read("based", node + 1)
        + model.rows("ref").stream().filter(row -> row.get(2) == node + 1).count();
  }

  private void compareThreads(Snapshot state, String what) {
    Set<List<Integer>> readers = new HashSet<>();
    Set<List<Integer>> waits = new HashSet<>();
    for (Snapshot.Running thread : state.threads()) {
      int t = slot(thread.id());
      if (thread.section() == Section.READ) {
        readers.add(List.of(t));
      }
      thread.waitsFor().forEach(u -> waits.add(List.of(t, slot(u))));
      thread
          .variables()
          .forEach(
              (x, n) ->
                  assertThat(model.holds("s", Arrays.asList(variables[t]).indexOf(x), t, n + 1))
                      .as("%s after %s", x.name(), what)
                      .isTrue());
      assertThat(model.rows("held").stream().filter(row -> model.read("holder", row.get(0)) == t))
          .as("the locks after %s", what)
          .hasSameSizeAs(thread.locks());
    }
    assertThat(model.rows("R")).as("R after %s", what).isEqualTo(readers);
    assertThat(model.rows("waits")).as("waits after %s", what).isEqualTo(waits);
  }

  private static Snapshot.Running running(Snapshot state, int thread) {
    return state.threads().stream().filter(t -> t.id() == thread).findFirst().orElseThrow();
  }

  private int slot(int thread) {
    return Arrays.asList(threads).indexOf(thread);
  }

  private Value variable(Var variable) {
    return new Value(VAR, Arrays.asList(variables[me]).indexOf(variable));
  }

  /** The node in a variable, as the theory has it. */
  private int value(Var variable) {
    int x = variable(variable).element();
    return model.rows("s").stream()
        .filter(row -> row.get(0) == x && row.get(1) == me)
        .findFirst()
        .map(row -> row.get(2) - 1)
        .orElse(Node.NULL);
  }
}
