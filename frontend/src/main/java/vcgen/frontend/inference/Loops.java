package vcgen.frontend.inference;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Var;

/** Where the loops of a body begin, and where they make their first test. */
final class Loops {
  private final BitSet heads = new BitSet();
  private final BitSet tests = new BitSet();

  Loops(Body body) {
    body.edges().stream().filter(Edge::goesBack).forEach(edge -> heads.set(edge.to()));
    heads.stream().forEach(head -> tests.set(firstTest(body, head)));
  }

  boolean isHead(int point) {
    return heads.get(point);
  }

  boolean isTest(Edge edge) {
    return tests.get(edge.from());
  }

  private static int firstTest(Body body, int point) {
    List<Edge> edges = body.outgoing().get(point);
    boolean goesOn =
        edges.size() == 1 && !edges.get(0).goesBack() && onlyPrepares(edges.get(0).action());
    return goesOn ? firstTest(body, edges.get(0).to()) : point;
  }

  private static boolean onlyPrepares(Action action) {
    return action instanceof Action.Assert
        || (action instanceof Action.Touch touch && !touch.writes())
        || Optional.ofNullable(Actions.assigned(action)).filter(Var::temporary).isPresent();
  }
}
