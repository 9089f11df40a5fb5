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
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Struct;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Span;

/** Stands for every correct reader: it walks down from any root, and stops when it likes. */
final class GenericReader {
  private static final Site NOWHERE = new Site(new Span(0, 0, 0), List.of());

  /** The point at which the reader is on a node of some struct, and the variable that holds it. */
  private record Visit(int point, Var node) {}

  private final List<List<Edge>> outgoing = new ArrayList<>(List.of(new ArrayList<>()));
  private final Map<String, Visit> visits = new HashMap<>();

  private GenericReader() {}

  static Body of(Program program, Stage stage) {
    GenericReader reader = new GenericReader();
    int inside = reader.then(0, Primitive.READ_BEGIN);
    int leaving = reader.point();
    reader.then(reader.then(leaving, Primitive.READ_END), Primitive.EXIT);
    for (Struct struct : program.structs()) {
      Var node = new Var(reader.visits.size(), "node", struct.name(), false);
      reader.visits.put(struct.name(), new Visit(reader.point(), node));
    }
    for (Head head : program.heads()) {
      Visit root = reader.visit(head.struct());
      reader.edge(inside, new Action.ReadRoot(root.node(), head.name()), root.point());
    }
    program.structs().forEach(struct -> reader.goOn(struct, stage, leaving));
    return new Body("any reader", NOWHERE.span(), reader.outgoing);
  }

  private void goOn(Struct struct, Stage stage, int leaving) {
    Visit here = visit(struct.name());
    for (Field field : struct.fields()) {
      if (!stage.isHidden(field)) {
        Visit next = visit(field.target());
        int loaded = then(here.point(), new Action.Load(next.node(), here.node(), field));
        edge(loaded, new Action.Compare(next.node(), null, false), next.point());
        edge(loaded, new Action.Compare(next.node(), null, true), leaving);
      }
    }
    edge(here.point(), new Action.Touch(here.node(), "data", false), leaving);
  }

  private Visit visit(String struct) {
    return Objects.requireNonNull(visits.get(struct));
  }

  /** Adds an action, and returns the point after it. */
  private int then(int from, Action action) {
    int next = point();
    edge(from, action, next);
    return next;
  }

  private void edge(int from, Action action, int to) {
    outgoing.get(from).add(new Edge(from, to, action, NOWHERE));
  }

  private int point() {
    outgoing.add(new ArrayList<>());
    return outgoing.size() - 1;
  }
}
