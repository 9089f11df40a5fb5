package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;

/** Finds the cases at every point of a body, by running the rules until the loop heads settle. */
final class Fixpoint {
  /** The proofs for all cases of a point across one of its edges. */
  record Crossed(List<Proof> proofs, List<Arrival> arrivals) {}

  private final Context context;
  private final Body body;
  private final List<List<Cases.Case>> cases = new ArrayList<>();
  private final List<List<Crossed>> crossed = new ArrayList<>();
  private final List<SortedSet<Integer>> predecessors = new ArrayList<>();

  private final List<Shape> starts;

  private Fixpoint(Context context, List<Shape> starts) {
    this.starts = starts;
    this.context = context;
    this.body = context.body();
    for (int point = 0; point < body.outgoing().size(); point++) {
      cases.add(List.of());
      crossed.add(List.of());
      predecessors.add(new TreeSet<>());
    }
    body.edges().forEach(edge -> predecessors.get(edge.to()).add(edge.from()));
  }

  static Derivation derive(Context context, List<Shape> starts) {
    Fixpoint fixpoint = new Fixpoint(context, starts);
    fixpoint.run();
    return new Assembly(context, fixpoint.cases, fixpoint.crossed).derivation();
  }

  private void run() {
    // The lowest point first: a loop settles before the code after it is typed.
    NavigableSet<Integer> open = new TreeSet<>(List.of(0));
    while (!open.isEmpty()) {
      int point = open.first();
      open.remove(point);
      List<Cases.Case> old = cases.set(point, gather(point));
      if (!sameEnvironments(old, cases.get(point))) {
        crossed.set(
            point,
            body.outgoing().get(point).stream()
                .map(edge -> cross(edge, cases.get(point)))
                .toList());
        body.outgoing().get(point).forEach(edge -> open.add(edge.to()));
      }
    }
  }

  private List<Cases.Case> gather(int point) {
    Cases gathered = new Cases(context.program(), context.precision());
    if (point == 0) {
      starts.forEach(gathered::keep);
    } else if (context.loops().isHead(point)) {
      cases.get(point).forEach(known -> gathered.keep(known.shape));
    }
    for (int from : predecessors.get(point)) {
      for (Crossed across : crossed.get(from)) {
        for (Arrival arrival : across.arrivals()) {
          if (arrival.edge().to() == point) {
            gathered.add(arrival);
            Budget.checkCases(gathered.size(), arrival.edge().site());
          }
        }
      }
    }
    return gathered.finish();
  }

  private Crossed cross(Edge edge, List<Cases.Case> from) {
    Crossing crossing = new Crossing(context, edge);
    return new Crossed(
        from.stream().map(at -> crossing.derive(at.shape)).toList(), crossing.arrivals());
  }

  private static boolean sameEnvironments(List<Cases.Case> a, List<Cases.Case> b) {
    return a.size() == b.size()
        && IntStream.range(0, a.size())
            .allMatch(i -> a.get(i).shape.env().equals(b.get(i).shape.env()));
  }
}
