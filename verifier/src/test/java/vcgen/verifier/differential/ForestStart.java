package vcgen.verifier.differential;

import static vcgen.invariants.theory.Names.HEAD;
import static vcgen.invariants.theory.Names.LOC;
import static vcgen.invariants.theory.Names.LOCK;
import static vcgen.invariants.theory.Names.TID;
import static vcgen.invariants.theory.Names.TOKEN;
import static vcgen.invariants.theory.Names.VAR;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import vcgen.explorer.Node;
import vcgen.explorer.Snapshot;
import vcgen.explorer.Step;
import vcgen.explorer.Trace;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Policy.Protocol;
import vcgen.frontend.program.Program;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.theory.Logic;
import vcgen.verifier.differential.Model.Value;

/** The first state of a run in a theory of forests, with just enough elements for the rest. */
final class ForestStart {
  /** The thread that stands for outside code. */
  static final int WORLD = 0;

  final Model model;
  final int threads;
  final int variables;
  final int tokens;

  private final int roots;
  private final List<String> locks = new ArrayList<>(List.of(Mutex.DEFAULT.name()));

  ForestStart(Logic logic, Program program, Policy policy, Trace trace) {
    roots = trace.roots().size();
    threads = most(trace, state -> state.threads().size()) + 2;
    variables =
        most(trace, s -> s.threads().stream().mapToInt(t -> t.variables().size()).max().orElse(0))
            + 1;
    tokens =
        most(trace, state -> state.heap().stream().mapToInt(Node::lent).sum())
            + most(
                trace,
                s -> s.threads().stream().mapToInt(t -> t.references().size()).max().orElse(0))
            + 1;
    Stream.concat(
            policy.guards().values().stream(),
            program.bodies().stream()
                .flatMap(body -> body.edges().stream())
                .flatMap(
                    edge ->
                        edge.action() instanceof Action.Lock lock
                                && lock.mutex() instanceof Mutex.Named named
                            ? Stream.of(named.name())
                            : Stream.empty()))
        .distinct()
        .filter(name -> !name.isEmpty())
        .forEach(locks::add);
    model =
        new Model(
            logic,
            program,
            Map.of(
                LOC,
                trace.end().heap().size() + 1,
                TID,
                threads,
                VAR,
                variables,
                TOKEN,
                tokens,
                HEAD,
                program.heads().size(),
                LOCK,
                roots + locks.size(),
                new Sort("Tree"),
                roots));
    declare(program, policy);
    plant(program, policy, trace);
    if (model.has("ref")) {
      count(policy, trace.tree());
    }
  }

  private static int most(Trace trace, ToIntFunction<Snapshot> size) {
    return trace.steps().stream().map(Step::after).mapToInt(size).max().orElse(0);
  }

  /** A root's own lock has the root's number. */
  Value lock(String name) {
    return new Value(LOCK, roots + locks.indexOf(name));
  }

  private void declare(Program program, Policy policy) {
    policy.hidden().forEach(field -> mark("hidden", field));
    policy.total().forEach(field -> mark("total", field));
    program.structs().forEach(struct -> leads(program, struct.name(), struct.name()));
    if (model.has("ref")) {
      policy.fixed().forEach(field -> mark("fixed", field));
      for (String counted : policy.counts().keySet()) {
        program.fieldsOf(counted).stream()
            .filter(field -> !policy.hidden().contains(field) && !leadsToCount(policy, field))
            .forEach(field -> mark("holdsPart", field));
      }
    }
  }

  private boolean leadsToCount(Policy policy, Field field) {
    return policy.counts().keySet().stream()
        .anyMatch(struct -> model.holds("leads", struct(field.target()), struct(struct)));
  }

  private void leads(Program program, String from, String to) {
    if (!model.holds("leads", struct(from), struct(to))) {
      model.set("leads", 1, struct(from), struct(to));
      program.fieldsOf(to).forEach(field -> leads(program, from, field.target()));
    }
  }

  private void plant(Program program, Policy policy, Trace trace) {
    for (int root = 0; root < roots; root++) {
      Head head = program.head(trace.roots().get(root).replaceFirst("\\[\\d+]$", ""));
      String guard = policy.guards().get(head.name());
      model.plant(trace.tree(), root);
      model.set("head", program.heads().indexOf(head), root);
      model.set("kind", struct(head.struct()), program.heads().indexOf(head));
      model.set("own", root, root);
      model.set("guardOf", guard == null ? root : lock(guard).element(), root);
    }
    for (int n = 0; n < trace.tree().size(); n++) {
      int root = n;
      while (root >= roots) {
        root = trace.tree().get(root).above();
      }
      model.set("live", 1, n + 1);
      model.set("tree", root, n + 1);
    }
    model.set("ready", 1);
  }

  private void count(Policy policy, List<Node> heap) {
    policy
        .counts()
        .forEach(
            (name, protocol) -> {
              model.set("counted", 1, struct(name));
              model.set("late", protocol == Protocol.LATE ? 1 : 0, struct(name));
              model.set("weak", protocol.isWeak() ? 1 : 0, struct(name));
              model.set("lazy", protocol == Protocol.WEAK ? 1 : 0, struct(name));
            });
    int token = 0;
    for (int n = 0; n < heap.size(); n++) {
      if (heap.get(n).lent() == 0) {
        model.set("based", 1, n + 1);
      } else {
        model.set("ref", 1, WORLD, token, n + 1);
        model.set("some", token++, n + 1);
      }
    }
  }

  private void mark(String symbol, Field field) {
    model.set(symbol, 1, model.field(field).element());
  }

  private int struct(String name) {
    return model.struct(name).element();
  }
}
