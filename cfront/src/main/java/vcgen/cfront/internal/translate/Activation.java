package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.flow.FlowGraph;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.frontend.program.Site;

/**
 * A call that has been inlined and has not returned.
 *
 * @param call the index of the call in its caller
 * @param place the call, as far out as it takes to get into the file
 */
record Activation(
    FlowGraph graph,
    @Nullable Activation caller,
    int call,
    int depth,
    CPlace place,
    List<Site.Call> calls) {
  static Activation first(FlowGraph graph, CPlace place, List<Site.Call> calls) {
    return new Activation(graph, null, 0, 0, place, calls);
  }

  Activation calling(FlowGraph callee, int index, CPlace at) {
    List<Site.Call> chain = calls;
    if (callee.function().at().inFile() && callee.function().home() == CFunction.Home.FILE) {
      chain =
          Stream.concat(
                  calls.stream(), Stream.of(new Site.Call(callee.function().name(), at.span())))
              .toList();
    }
    return new Activation(callee, this, index, depth + 1, at, chain);
  }

  boolean runs(CFunction function) {
    return graph.function().equals(function) || (caller != null && caller.runs(function));
  }

  /** The indices of the calls that lead to an instruction, and its own. */
  int[] position(int index) {
    int[] position = new int[depth + 1];
    position[depth] = index;
    for (Activation inner = this; inner.caller != null; inner = inner.caller) {
      position[inner.depth - 1] = inner.call;
    }
    return position;
  }
}
