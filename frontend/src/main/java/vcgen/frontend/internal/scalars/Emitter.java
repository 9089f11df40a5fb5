package vcgen.frontend.internal.scalars;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;

/**
 * Writes each step as actions. Wherever a subject is needed, its flag is open or has its true
 * value, and its variable holds the root that its key selects.
 */
final class Emitter {
  private final Demand demand;
  private final Subjects subjects;
  private final Unused unused;
  private final GraphDraft result;
  private final Map<Integer, Flag> flags = new HashMap<>();
  private final Map<Integer, Var> roots = new HashMap<>();

  private Emitter(GraphDraft graph, Unused unused, int mostSubjects) {
    this.demand = new Demand(graph, mostSubjects);
    this.subjects = demand.subjects();
    this.unused = unused;
    this.result = graph.blank();
  }

  static Body emit(Body body, GraphDraft graph, Unused unused, int mostSubjects) {
    Emitter emitter = new Emitter(graph, unused, mostSubjects);
    // A callback must begin with its grace period, so its flags are opened after that.
    int start = pastGracePeriod(graph);
    int entry = emitter.result.pointAfter(0);
    List<Action> opening = emitter.opening(emitter.demand.needed(start));
    emitter.row(entry, 0, start == 0 ? opening : List.of(), new Site(body.span(), List.of()));
    for (GraphDraft.Arc arc : graph.arcs()) {
      if (start != 0 && arc.from() == graph.from(0).get(0).to()) {
        opening.add(0, Action.Primitive.SYNC_STOP);
        emitter.row(arc.from(), arc.to(), opening, arc.site());
      } else {
        emitter.emit(arc);
      }
    }
    return Contraction.of(body, emitter.result, entry);
  }

  /** Where the grace period with which a graph begins ends, if it has one that runs only once. */
  private static int pastGracePeriod(GraphDraft graph) {
    int point = 0;
    for (Action action : List.of(Action.Primitive.SYNC_START, Action.Primitive.SYNC_STOP)) {
      List<GraphDraft.Arc> arcs = graph.from(point);
      int at = point;
      if (arcs.size() != 1
          || !arcs.get(0).step().equals(ScalarStep.of(action))
          || graph.arcs().stream().filter(arc -> arc.to() == at).count() > (at == 0 ? 0 : 1)) {
        return 0;
      }
      point = arcs.get(0).to();
    }
    return point;
  }

  private void emit(GraphDraft.Arc arc) {
    ScalarStep step = arc.step();
    BitSet needed = demand.needed(arc.to());
    if (step instanceof ScalarStep.Check check) {
      row(arc.from(), arc.to(), check(arc, check, needed), arc.site());
    } else if (step instanceof ScalarStep.Pick pick) {
      row(arc.from(), arc.to(), pick(arc, pick, needed), arc.site());
    } else if (step instanceof ScalarStep.Decide decide) {
      rows(arc, List.of(copy(arc, decide.target(), subjects.asked(step), needed)));
    } else if (step instanceof ScalarStep.Other other) {
      List<Action> actions = opening(subjects.overwritten(step, needed));
      actions.add(0, other.action());
      row(arc.from(), arc.to(), actions, arc.site());
    } else {
      rows(arc, assignment(arc, needed));
    }
  }

  private List<Action> check(GraphDraft.Arc arc, ScalarStep.Check check, BitSet needed) {
    if (!(subjects.asked(check) instanceof Truth.Literal literal)) {
      return List.of(check.guess());
    } else if (demand.reads(arc, literal)) {
      return test(literal, needed);
    }
    List<Action> actions = new ArrayList<>(List.of(check.guess()));
    if (needed.get(subjects.number(literal))) {
      actions.add(new Action.SetFlag(flag(subjects.number(literal)), literal.positive()));
    }
    actions.addAll(consequences(literal, needed));
    return actions;
  }

  private List<Action> test(Truth.Literal literal, BitSet needed) {
    List<Action> actions = new ArrayList<>(consequences(literal, needed));
    actions.add(0, new Action.TestFlag(flag(subjects.number(literal)), literal.positive()));
    return actions;
  }

  private List<Action> consequences(Truth.Literal literal, BitSet needed) {
    return subjects.implied(literal, needed).entrySet().stream()
        .<Action>map(implied -> new Action.SetFlag(flag(implied.getKey()), implied.getValue()))
        .toList();
  }

  private List<Action> pick(GraphDraft.Arc arc, ScalarStep.Pick pick, BitSet needed) {
    Action any = new Action.ReadRoot(pick.target(), pick.head().name());
    if (subjects.asked(pick) instanceof Truth.Literal slot) {
      int number = subjects.number(slot);
      if (demand.reads(arc, slot)) {
        return List.of(new Action.Copy(pick.target(), root(number)));
      } else if (needed.get(number)) {
        return List.of(any, new Action.Copy(root(number), pick.target()));
      }
    }
    return List.of(any);
  }

  /** One stage for each subject that is overwritten. */
  private List<List<List<Action>>> assignment(GraphDraft.Arc arc, BitSet needed) {
    int[] targets = subjects.overwritten(arc.step(), needed).stream().toArray();
    BitSet kept = (BitSet) needed.clone();
    for (int target : targets) {
      if (subjects.origin(arc.step(), target) instanceof Truth.Literal source
          && demand.reads(arc, source)) {
        kept.set(subjects.number(source));
      }
    }
    List<List<List<Action>>> stages = new ArrayList<>();
    for (int target : targets) {
      Truth origin = subjects.origin(arc.step(), target);
      if (subjects.get(target) instanceof Subject.Comparison) {
        stages.add(copy(arc, flag(target), origin, kept));
      } else if (origin instanceof Truth.Literal source && demand.reads(arc, source)) {
        stages.add(List.of(List.of(new Action.Copy(root(target), root(subjects.number(source))))));
      } else {
        stages.add(List.of(List.of(opening(target))));
      }
    }
    return stages;
  }

  /** The ways to give a flag the truth of its origin. */
  private List<List<Action>> copy(GraphDraft.Arc arc, Flag target, Truth origin, BitSet needed) {
    if (origin instanceof Truth.Literal source && demand.reads(arc, source)) {
      List<List<Action>> ways = new ArrayList<>();
      for (boolean holds : List.of(true, false)) {
        List<Action> way = test((Truth.Literal) source.signed(holds), needed);
        way.add(new Action.SetFlag(target, holds));
        ways.add(way);
      }
      return ways;
    }
    return List.of(
        List.of(
            new Action.SetFlag(
                target, origin instanceof Truth.Fixed fixed ? fixed.holds() : null)));
  }

  private List<Action> opening(BitSet numbers) {
    return new ArrayList<>(numbers.stream().mapToObj(this::opening).toList());
  }

  /** The action after which a subject may be anything. */
  private Action opening(int number) {
    return subjects.get(number) instanceof Subject.Slot slot
        ? new Action.ReadRoot(root(number), slot.head().name())
        : new Action.SetFlag(flag(number), null);
  }

  /** Runs the stages in turn, each in any one of its ways. */
  private void rows(GraphDraft.Arc arc, List<List<List<Action>>> stages) {
    int at = arc.from();
    for (List<List<Action>> ways : stages) {
      List<Integer> ends = new ArrayList<>();
      for (List<Action> way : ways) {
        int end = at;
        for (Action action : way) {
          int next = result.pointAfter(arc.from());
          result.add(end, next, ScalarStep.of(action), arc.site());
          end = next;
        }
        ends.add(end);
      }
      int meeting = result.pointAfter(arc.from());
      ends.forEach(end -> result.add(end, meeting, new ScalarStep.Nothing(), arc.site()));
      at = meeting;
    }
    result.add(at, arc.to(), new ScalarStep.Nothing(), arc.site());
  }

  private void row(int from, int to, List<Action> actions, Site site) {
    result.add(from, to, actions.stream().map(ScalarStep::of).toList(), site);
  }

  private Flag flag(int number) {
    return flags.computeIfAbsent(number, n -> unused.flag(subjects.get(n).name()));
  }

  private Var root(int number) {
    Subject.Slot slot = (Subject.Slot) subjects.get(number);
    return roots.computeIfAbsent(number, n -> unused.variable(slot.name(), slot.head().struct()));
  }
}
