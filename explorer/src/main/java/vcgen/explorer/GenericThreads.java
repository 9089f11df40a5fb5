package vcgen.explorer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Action.Primitive;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Struct;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Span;

/** Two threads that stand for other well-typed code. Each may take any way through the tree. */
final class GenericThreads {
  private static final Site NOWHERE = new Site(new Span(0, 0, 0), List.of());

  private final Program program;
  private final List<List<Edge>> outgoing = new ArrayList<>(List.of(new ArrayList<>()));
  private final Map<String, Integer> visiting = new HashMap<>();
  private final Map<List<String>, Var> variables = new HashMap<>();

  private GenericThreads(Program program) {
    this.program = program;
    program.structs().forEach(struct -> visiting.put(struct.name(), point()));
  }

  /** Walks down from the root, reads the nodes that it meets, and stops when it likes. */
  static Body reader(Program program) {
    GenericThreads reader = new GenericThreads(program);
    reader.walk(Primitive.READ_BEGIN, Primitive.READ_END);
    for (Struct struct : program.structs()) {
      int at = reader.visiting(struct.name());
      reader.edge(at, new Action.Touch(reader.variable("node", struct.name()), "data", false), at);
      reader.then(at, Primitive.READ_END, Primitive.EXIT);
    }
    return reader.finish("any reader");
  }

  /** Unlinks any node that has at most one child, waits, and frees it. */
  static Body remover(Program program) {
    GenericThreads remover = new GenericThreads(program);
    remover.walk(Primitive.WRITE_BEGIN, Primitive.WRITE_END);
    for (Struct struct : program.structs()) {
      struct.fields().forEach(remover::removeBelow);
    }
    return remover.finish("any remover");
  }

  private void walk(Primitive begin, Primitive end) {
    int giveUp = point();
    then(giveUp, end, Primitive.EXIT);
    String root = program.rootStruct();
    edge(
        then(0, begin),
        new Action.ReadRoot(variable("node", root), program.rootName()),
        visiting(root));
    for (Struct struct : program.structs()) {
      for (Field field : struct.fields()) {
        Var next = variable("node", field.target());
        int loaded =
            then(
                visiting(struct.name()),
                new Action.Load(next, variable("node", struct.name()), field));
        edge(loaded, new Action.Compare(next, null, false), visiting(field.target()));
        edge(loaded, new Action.Compare(next, null, true), giveUp);
      }
    }
  }

  private void removeBelow(Field field) {
    Var parent = variable("node", field.struct());
    Var victim = variable("victim", field.target());
    Var heir = variable("heir", field.target());
    int at =
        then(
            visiting(field.struct()),
            new Action.Load(victim, parent, field),
            new Action.Compare(victim, null, false),
            new Action.Copy(heir, null));
    for (Field below : program.fieldsOf(field.target())) {
      Var child = variable("child", below.target());
      int loaded = then(at, new Action.Load(child, victim, below));
      at = then(loaded, new Action.Compare(child, null, true));
      if (below.target().equals(field.target())) {
        edge(
            then(
                loaded,
                new Action.Compare(child, null, false),
                new Action.Compare(heir, null, true)),
            new Action.Copy(heir, child),
            at);
      }
    }
    then(
        at,
        new Action.Store(parent, field, heir),
        Primitive.SYNC_START,
        Primitive.SYNC_STOP,
        new Action.Free(victim, false),
        Primitive.WRITE_END,
        Primitive.EXIT);
  }

  private int visiting(String struct) {
    return Objects.requireNonNull(visiting.get(struct));
  }

  private Var variable(String name, String struct) {
    return variables.computeIfAbsent(
        List.of(name, struct), key -> new Var(variables.size(), name, struct, false));
  }

  /** Adds a chain of actions, and returns the point at its end. */
  private int then(int from, Action... actions) {
    int at = from;
    for (Action action : actions) {
      int next = point();
      edge(at, action, next);
      at = next;
    }
    return at;
  }

  private void edge(int from, Action action, int to) {
    outgoing.get(from).add(new Edge(from, to, action, NOWHERE));
  }

  private int point() {
    outgoing.add(new ArrayList<>());
    return outgoing.size() - 1;
  }

  private Body finish(String name) {
    return new Body(name, NOWHERE.span(), outgoing);
  }
}
