package vcgen.explorer;

import vcgen.explorer.Node.Status;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Action.Primitive;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Var;

/** The operational semantics, with a fault wherever it is stuck or a promise is broken. */
final class Semantics {
  private final boolean assumeNonNull;

  Semantics(boolean assumeNonNull) {
    this.assumeNonNull = assumeNonNull;
  }

  /** Whether the thread can take this edge now, if only to fault. */
  boolean enabled(Machine machine, Task task, Action action) {
    if (action instanceof Action.Compare test) {
      int left = task.get(test.left());
      int right = task.get(test.right());
      return left == Task.UNSET || right == Task.UNSET || (left == right) == test.equal();
    } else if (action instanceof Action.TestFlag test) {
      return task.mayBe(test.flag(), test.value());
    } else if (action instanceof Action.Access access) {
      int base = task.get(access.base());
      if (base >= 0
          && action instanceof Action.Count count
          && machine.node(base).status() != Status.FREED) {
        return Counting.allows(count.op(), machine.node(base).count());
      }
      return !(assumeNonNull && base == Node.NULL);
    }
    return !Sections.blocks(machine, task, action);
  }

  /** Runs one action. The thread stays at its point, so that a caller can see what it loaded. */
  static void perform(Machine machine, Task task, Action action, int choice) {
    machine.clock++;
    Sections.requireNotWaiting(task, action);
    Var target = Actions.assigned(action);
    if (target != null) {
      task.set(target, evaluate(machine, task, action, choice));
    } else if (action instanceof Action.Access access) {
      access(machine, task, access, Usability.node(machine, task, access.base()));
    } else if (action instanceof Action.Free free) {
      Reclamation.free(machine, task, Usability.tame(task, free.node()), free.deferred());
    } else if (action instanceof Action.Give give) {
      Reclamation.give(machine, task, give);
    } else {
      control(machine, task, action);
    }
  }

  /** The checks that belong to no one action, once the reclaimer has had its turn. */
  static void audit(Machine machine) {
    Counting.requireKept(machine);
    Reclamation.requireNoLeak(machine);
  }

  private static int evaluate(Machine machine, Task task, Action action, int choice) {
    if (action instanceof Action.Copy copy) {
      return task.get(copy.source());
    } else if (action instanceof Action.Load load) {
      return machine.node(Usability.node(machine, task, load.base())).child(load.field());
    } else if (action instanceof Action.New allocation) {
      Stage stage = machine.stage;
      Node node = Node.blank(stage.struct(allocation.target().struct()), Status.FRESH, task.id);
      machine.heap.add(stage.isCounted(node) ? node.counted(1, 0) : node);
      return machine.heap.size() - 1;
    } else if (action instanceof Action.Reserve && !task.reserved.contains(choice)) {
      task.reserved = Task.plus(task.reserved, choice);
    } else if (action instanceof Action.Receive receive) {
      if (machine.node(choice).lent() == 0) {
        // Outside code could have taken its reference just now.
        machine.change(choice, node -> node.counted(1, 1));
      }
      Counting.take(machine, task, choice, receive.moves());
    }
    return action instanceof Action.Undefine ? Task.UNSET : choice;
  }

  private static void access(Machine machine, Task task, Action.Access action, int base) {
    if (action instanceof Action.Store store) {
      int value = Usability.defined(task, store.value());
      Heap.store(machine, task, base, store.field(), value, store.plain());
    } else if (action instanceof Action.Unlink unlink) {
      Heap.displace(machine, task, base, machine.node(base).child(unlink.field()), false);
    } else if (action instanceof Action.Displace displace) {
      int value = Usability.defined(task, displace.value());
      Heap.displace(machine, task, base, value, displace.plain());
    } else if (action instanceof Action.Count count) {
      Counting.perform(machine, task, base, count.op());
    } else if (action instanceof Action.CallRcu call) {
      Reclamation.requireDetached(machine, base, "queues a callback for");
      Task callback = machine.start(task.script.starts(call.callback()), Node.NOBODY);
      callback.set(call.parameter(), base);
      machine.change(base, node -> node.ownedBy(callback.id).waitingSince(node.retiredAt()));
    }
  }

  private static void control(Machine machine, Task task, Action action) {
    if (action instanceof Action.Compare test) {
      Usability.defined(task, test.left());
      Usability.defined(task, test.right());
    } else if (action instanceof Action.TestFlag test) {
      task.set(test.flag(), test.value());
    } else if (action instanceof Action.SetFlag set) {
      task.set(set.flag(), set.value());
    } else if (action instanceof Action.Fork fork) {
      Sections.requireOutside(machine, task, "starts parallel branches");
      task.alone = false;
      fork.threads().forEach(branch -> machine.start(task.script.starts(branch), task.id));
    } else if (action instanceof Action.Lock lock) {
      Sections.lock(machine, task, lock);
    } else if (action instanceof Action.Alone alone) {
      task.alone = alone.begins();
    } else if (action instanceof Action.MaySleep sleep) {
      Sections.require(
          !task.reads(),
          "calls `" + Fault.literal(sleep.call()) + "`, which may sleep, in a read section");
    } else if (action instanceof Action.Trap trap) {
      throw Fault.saying(trap.code(), trap.message());
    } else if (action instanceof Primitive primitive) {
      Sections.perform(machine, task, primitive);
    }
  }
}
