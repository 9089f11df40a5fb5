package vcgen.cfront.internal.translate;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import vcgen.cfront.internal.flow.FlowGraph;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Interrupts;
import vcgen.frontend.internal.scalars.Guess;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Code;

/**
 * Builds one body by running the C code on symbolic values. Calls are inlined, and an instruction
 * is translated once for each way in which the nodes, heads and locks can stand there.
 */
final class Walker {

  private static final int MAX_MERGES = 8_000;
  private static final int EXACT_ROUNDS = 4;

  /** A loop can make a value grow in each round, and every step then costs more. */
  private static final int MAX_TERMS = 400;

  /** The situations with one key that have met at an instruction. */
  private static final class Meeting {
    final int point;
    final int[] position;
    Situation known;
    int rounds;

    Meeting(int point, Situation known) {
      this.point = point;
      this.position = known.activation.position(known.next);
      this.known = known;
    }
  }

  final Run run;
  final String name;
  final Sketch sketch = new Sketch();

  private final Locator locator;
  private final Map<List<Object>, Meeting> meetings = new HashMap<>();
  private final TreeSet<Meeting> waiting =
      new TreeSet<>(
          Comparator.comparing((Meeting meeting) -> meeting.position, Arrays::compare)
              .thenComparingInt(meeting -> meeting.point));
  private final Deque<Situation> paths = new ArrayDeque<>();

  Walker(Run run, String name) {
    this.run = run;
    this.name = name;
    this.locator = new Locator(run.plan);
  }

  /** The body that runs a function, after {@code prologue} has set its first situation up. */
  Body walk(Activation first, Consumer<Stride> prologue) {
    Situation start = new Situation(first);
    start.point = sketch.newPoint();
    Stride opening = new Stride(this, start, 0, first.place());
    Roots.readAll(opening);
    prologue.accept(opening);
    paths.push(start);
    while (!paths.isEmpty() || !waiting.isEmpty()) {
      if (paths.isEmpty()) {
        Meeting meeting = Objects.requireNonNull(waiting.pollFirst());
        Situation now = meeting.known.copy();
        now.point = meeting.point;
        sketch.clear(meeting.point);
        follow(now, true);
      } else {
        follow(paths.pop(), false);
      }
    }
    Body body = sketch.finish(name, first.place().span());
    return run.plan.surveying ? body : withDoubts(Shrinker.shrink(body));
  }

  /** A null that is only followed after a test of some counter may be ruled out by that counter. */
  private Body withDoubts(Body body) {
    Set<Integer> plain = new HashSet<>();
    body.edges().stream()
        .filter(edge -> !Guess.is(edge.action()) || !run.hunches.contains(edge.site().span()))
        .forEach(edge -> plain.add(edge.to()));
    return body.withActions(
        edge ->
            edge.action() instanceof Action.Trap trap
                    && trap.code() == Code.NULL_DEREFERENCE
                    && edge.from() > 0
                    && !plain.contains(edge.from())
                ? Refusal.INVARIANT.trap(edge.site().span())
                : edge.action());
  }

  void schedule(Situation path) {
    paths.push(path);
  }

  private void follow(Situation now, boolean met) {
    for (boolean merged = met; ; ) {
      FlowGraph graph = now.activation.graph();
      int index = now.next;
      if (!merged && graph.joins(index)) {
        meet(now);
        return;
      }
      Instruction instruction = graph.instructions().get(index);
      Stride move = new Stride(this, now, index, instruction.at().or(now.activation.place()));
      if (run.exhausted() || meetings.size() > MAX_MERGES) {
        throw tooLarge();
      }
      now.next++;
      merged = false;
      try {
        execute(move, instruction);
        now.decided &=
            instruction instanceof Instruction.Test || instruction instanceof Instruction.Jump;
      } catch (Detour detour) {
        if (detour.kind == Detour.Kind.END) {
          return;
        } else if (detour.kind != Detour.Kind.AGAIN) {
          throw detour;
        }
        now.next = index;
        merged = true;
      }
    }
  }

  private Detour tooLarge() {
    return new Detour(
        Detour.Kind.UNSUPPORTED,
        Refusal.SIZE.at(run.promise.function.at().span(), run.promise.function));
  }

  private void execute(Stride move, Instruction instruction) {
    Values values = new Values(move);
    if (instruction instanceof Instruction.Let let) {
      new Locals(move).let(let);
    } else if (instruction instanceof Instruction.Read read) {
      new Locals(move)
          .bind(
              read.target(),
              new Memory(move)
                  .read(values.of(read.address()), read.target().type(), read.accessor()));
    } else if (instruction instanceof Instruction.Write write) {
      new Memory(move)
          .write(
              values.of(write.address()),
              values.of(write.value()),
              write.value().type(),
              write.accessor());
    } else if (instruction instanceof Instruction.Test test) {
      new Branches(move).test(test);
    } else if (instruction instanceof Instruction.Jump jump) {
      move.now.next = move.now.activation.graph().target(jump.label());
    } else if (instruction instanceof Instruction.Call call) {
      new Invocations(move).call(call);
    } else if (instruction instanceof Instruction.Exit exit) {
      leave(move, values.of(exit.value()));
    } else if (instruction instanceof Instruction.Assembly assembly) {
      new Lending(move).toAssembly(assembly);
    } else {
      throw move.refuse(Refusal.OBSCURE, ((Instruction.Obscure) instruction).why());
    }
  }

  private void leave(Stride move, CTerm result) {
    Situation now = move.now;
    Activation callee = now.activation;
    Activation caller = callee.caller();
    if (caller == null) {
      new Boundary(move).leave(result);
    } else {
      // Success under a lock may mean that a link is set, so it must not be merged with failure.
      boolean tells =
          result.equals(CTerm.ZERO)
              && callee.graph().function().home() == CFunction.Home.FILE
              && run.plan.relevant.contains(callee.graph().function())
              && callee.graph().function().type().result() instanceof CType.Scalar
              && !new Locking(move).guarded().isEmpty();
      now.cells.keySet().removeIf(cell -> cell.depth() == callee.depth());
      now.activation = caller;
      now.next = callee.call() + 1;
      now.cells.put(
          move.cell(((Instruction.Call) caller.graph().instructions().get(callee.call())).target()),
          tells ? CTerm.outcome(0) : result);
      meet(now);
    }
    throw new Detour(Detour.Kind.END);
  }

  private void meet(Situation arriving) {
    Interrupts.check();
    arriving.dropDead(arriving.next);
    for (CTerm value : arriving.cells.values()) {
      if (value.spend(MAX_TERMS) < 0) {
        throw tooLarge();
      }
    }
    Roots.forgetIdle(arriving);
    Situation now = Generaliser.tidy(arriving);
    Meeting meeting =
        meetings.computeIfAbsent(
            Generaliser.key(now, locator::matters), unused -> new Meeting(sketch.newPoint(), now));
    Situation before = meeting.known;
    if (meeting.rounds > 0) {
      meeting.known =
          Generaliser.merge(
              before, now, meeting.rounds > EXACT_ROUNDS && !waiting.contains(meeting));
    }
    if ((meeting.rounds == 0
            || !meeting.known.cells.equals(before.cells)
            || !meeting.known.ranges.equals(before.ranges))
        && waiting.add(meeting)) {
      meeting.rounds++;
    }
    sketch.add(
        now.point,
        meeting.point,
        Sketch.SKIP,
        new Site(now.activation.place().span(), List.of(), ""));
  }
}
