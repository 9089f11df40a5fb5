package vcgen.frontend.internal.scalars;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Span;

/** A verdict rests on this pass never losing a run. */
class ScalarsTest {
  private static final Site SITE = new Site(new Span(1, 1, 1), List.of());
  private static final Action MARK = new Action.MaySleep("mark");

  private final Scalars scalars = new Scalars();
  private final List<List<Edge>> outgoing = new ArrayList<>();

  @Test
  void everyConcreteRunSurvives() {
    int graphs = Integer.getInteger("graphs", 800);
    int refused = 0;
    int wide = 0;
    for (int seed = 0; seed < graphs; seed++) {
      RandomGraph graph = new RandomGraph(new Random(seed));
      Body resolved = graph.resolved();
      Body tidied = Graphs.tidy(resolved);
      Replay whole = new Replay(resolved);
      Replay small = new Replay(tidied);
      assertThat(tidied.edges()).noneMatch(edge -> edge.to() == 0);
      assertThat(resolved.edges()).noneMatch(edge -> Actions.show(edge.action()).contains("\0"));
      wide += whole.isWide() ? 1 : 0;
      for (int run = 0; run < 8 && !whole.isWide(); run++) {
        List<String> events = graph.run();
        assertThat(whole.allows(events)).as("seed %d: %s", seed, events).isTrue();
        assertThat(small.allows(events)).as("tidied, seed %d: %s", seed, events).isTrue();
        List<String> forged = withLastOutcomeFlipped(events);
        boolean allowed = whole.allows(forged);
        assertThat(small.allows(forged)).as("forged, seed %d", seed).isEqualTo(allowed);
        refused += allowed ? 0 : 1;
      }
    }
    assertThat(refused).as("runs that the replay refuses").isGreaterThan(graphs);
    assertThat(wide).as("graphs that are not replayed").isLessThan(graphs / 20);
  }

  private static List<String> withLastOutcomeFlipped(List<String> events) {
    List<String> forged = new ArrayList<>(events);
    if (!forged.isEmpty()) {
      String last = forged.remove(forged.size() - 1);
      forged.add(
          last.endsWith("true") ? last.replace("true", "false") : last.replace("false", "true"));
    }
    return forged;
  }

  @Test
  void testsThatDecideNothingLeaveNoTrace() {
    Scalar debug = scalars.variable("debug");
    for (int point = 0; point < 2000; point += 2) {
      branch(point, new IntValue.Read(debug), point + 1, point + 2);
      edge(point + 1, point + 2, scalars.assign(scalars.variable("unused"), IntValues.ZERO));
    }
    edge(2000, 2001, Action.Primitive.EXIT);
    assertThat(actions(Graphs.tidy(resolved()))).containsExactly("return");
  }

  @Test
  void onlySoManyFlagsAreLive() {
    int tests = 3 * Demand.MOST_LIVE;
    Scalar bits = scalars.variable("bits");
    for (int i = 0; i < 2 * tests; i++) {
      IntValue bit =
          new IntValue.Apply("&", new IntValue.Read(bits), new IntValue.Constant(i % tests));
      branch(2 * i, bit, 2 * i + 1, 2 * i + 2);
      edge(2 * i + 1, 2 * i + 2, MARK);
    }
    assertThat(resolved().edges().stream().map(Edge::action))
        .filteredOn(action -> action instanceof Action.TestFlag test && test.value())
        .hasSize(Demand.MOST_LIVE);
  }

  @Test
  void aBodyThatTrackingWouldSwellIsLeftUntracked() {
    Scalar code = scalars.variable("code");
    for (int point = 0; point < 9000; point += 3) {
      branch(point, IntValue.UNKNOWN, point + 1, point + 2);
      edge(point + 1, point + 2, scalars.assign(code, IntValues.ZERO));
      edge(point + 2, point + 3, MARK);
    }
    branch(9000, new IntValue.Read(code), 9001, 9002);
    edge(9001, 9002, MARK);
    assertThat(resolved().edges())
        .hasSize(9003)
        .noneMatch(e -> e.action() instanceof Action.SetFlag);
  }

  @Test
  void aCallbackStillBeginsWithItsGracePeriod() {
    IntValue test = new IntValue.Read(scalars.variable("x"));
    edge(0, 1, Action.Primitive.SYNC_START);
    edge(1, 2, Action.Primitive.SYNC_STOP);
    branch(2, test, 3, 4);
    edge(3, 2, MARK);
    assertThat(actions(resolved())).startsWith("SyncStart", "SyncStop", "(x == 0) = true or false");
  }

  @Test
  void newFlagsAreAboveThoseInUse() {
    IntValue test = new IntValue.Read(scalars.variable("x"));
    edge(0, 1, scalars.assign(new Flag(7, "own"), IntValue.UNKNOWN));
    branch(1, test, 2, 3);
    edge(2, 1, MARK);
    assertThat(resolved().edges().stream().map(Edge::action))
        .contains(new Action.TestFlag(new Flag(8, "(x == 0)", true), true));
  }

  @Test
  void anUntrackedBranchIsAGuess() {
    branch(0, IntValue.UNKNOWN, 1, 2);
    edge(1, 2, MARK);
    assertThat(Graphs.tidy(resolved()).edges().stream().map(edge -> Guess.is(edge.action())))
        .containsExactly(true, true, false);
  }

  private void branch(int from, IntValue test, int yes, int no) {
    edge(from, yes, scalars.assume(test, true, "test"));
    edge(from, no, scalars.assume(test, false, "test"));
  }

  private void edge(int from, int to, Action action) {
    while (outgoing.size() <= Math.max(from, to)) {
      outgoing.add(new ArrayList<>());
    }
    outgoing.get(from).add(new Edge(from, to, action, SITE));
  }

  private Body resolved() {
    return scalars.resolve(new Body("f", SITE.span(), outgoing));
  }

  private static List<String> actions(Body body) {
    return body.edges().stream().map(edge -> Actions.show(edge.action())).toList();
  }
}
