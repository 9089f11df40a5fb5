package vcgen.frontend.desugar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import vcgen.frontend.internal.scalars.Scalars;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.InputError;
import vcgen.frontend.source.Span;
import vcgen.frontend.syntax.RcuParser.BlockContext;
import vcgen.frontend.syntax.RcuParser.BlocksContext;
import vcgen.frontend.syntax.Tree;

/** T-Par. Each branch is a thread with variables of its own, so nothing tracked is shared. */
final class Parallel {
  /** What one branch does with the variables and flags that were declared outside it. */
  private record Footprint(
      SortedMap<Var, Span> assigned,
      Set<Var> mentioned,
      SortedSet<Flag> set,
      SortedSet<Flag> tested) {}

  private Parallel() {}

  static void fork(BlocksContext statement, Frame parent) {
    int outerVariables = parent.unit().variables();
    int outerFlags = parent.unit().flags();
    List<Body> branches = statement.block().stream().map(block -> branch(block, parent)).toList();
    List<Footprint> footprints =
        branches.stream()
            .map(body -> footprint(body, parent.unit().scalars(), outerVariables, outerFlags))
            .toList();
    Map<Var, Integer> users = new HashMap<>();
    Map<Flag, Integer> setters = new TreeMap<>();
    for (Footprint footprint : footprints) {
      footprint.mentioned().forEach(variable -> users.merge(variable, 1, Integer::sum));
      footprint.set().forEach(flag -> setters.merge(flag, 1, Integer::sum));
    }
    List<Body> threads = new ArrayList<>();
    for (int i = 0; i < branches.size(); i++) {
      Footprint own = footprints.get(i);
      own.assigned()
          .forEach(
              (variable, span) -> {
                if (users.getOrDefault(variable, 0) > 1) {
                  throw InputError.SHARED_VARIABLE.at(span, variable.name());
                }
              });
      Predicate<Flag> racy =
          flag -> setters.getOrDefault(flag, 0) > (own.set().contains(flag) ? 1 : 0);
      List<Flag> inherited = own.tested().stream().filter(racy.negate()).toList();
      threads.add(startingUnknown(inherited, untracking(racy, branches.get(i)), parent));
    }
    Span at = Tree.span(statement.start);
    parent.emit(new Action.Fork(List.copyOf(threads)), at);
    footprints.forEach(
        footprint ->
            footprint
                .assigned()
                .keySet()
                .forEach(variable -> parent.emit(new Action.Undefine(variable), at)));
    setters.keySet().forEach(flag -> parent.emit(new Action.SetFlag(flag, null), at));
  }

  private static Body branch(BlockContext block, Frame parent) {
    Span start = Tree.span(block.start);
    Frame frame =
        new Frame(
            parent.unit(),
            parent.flow().branch(parent.site(start)),
            parent.scope(),
            parent.calls());
    frame.scope().nested(() -> new Statements(frame, Jumps.ofBranch(frame)).sequence(block));
    frame.flow().exit(frame.site(Tree.span(block.stop)));
    return frame.flow().finish(start);
  }

  private static Footprint footprint(
      Body branch, Scalars scalars, int outerVariables, int outerFlags) {
    Footprint found =
        new Footprint(new TreeMap<>(), new HashSet<>(), new TreeSet<>(), new TreeSet<>());
    for (Body body : branch.withBranches()) {
      for (Edge edge : body.edges()) {
        Var target = Actions.assigned(edge.action());
        if (target != null && target.id() < outerVariables) {
          found.assigned().putIfAbsent(target, edge.site().span());
          found.mentioned().add(target);
        }
        found.mentioned().addAll(Actions.used(edge.action()));
        Flag set =
            edge.action() instanceof Action.SetFlag plain
                ? plain.flag()
                : scalars.assignedFlag(edge.action());
        if (set != null && set.id() < outerFlags) {
          found.set().add(set);
        } else if (edge.action() instanceof Action.TestFlag test && test.flag().id() < outerFlags) {
          found.tested().add(test.flag());
        }
      }
    }
    return found;
  }

  /** Lets every test of these flags go either way, here and in the branches inside. */
  private static Body untracking(Predicate<Flag> racy, Body body) {
    return body.withActions(edge -> untracking(racy, edge.action()));
  }

  private static Action untracking(Predicate<Flag> racy, Action action) {
    if (action instanceof Action.Fork fork) {
      return new Action.Fork(fork.threads().stream().map(body -> untracking(racy, body)).toList());
    }
    return action instanceof Action.TestFlag test && racy.test(test.flag())
        ? new Action.Skip(Actions.show(test))
        : action;
  }

  /** Puts one edge before the body for each flag, which gives it either value. */
  private static Body startingUnknown(List<Flag> flags, Body body, Frame parent) {
    List<List<Edge>> outgoing = new ArrayList<>();
    int shift = flags.size();
    for (int i = 0; i < shift; i++) {
      outgoing.add(
          List.of(
              new Edge(
                  i, i + 1, new Action.SetFlag(flags.get(i), null), parent.site(body.span()))));
    }
    for (List<Edge> edges : body.outgoing()) {
      outgoing.add(
          edges.stream()
              .map(e -> new Edge(e.from() + shift, e.to() + shift, e.action(), e.site()))
              .toList());
    }
    return new Body(body.name(), body.span(), outgoing);
  }
}
