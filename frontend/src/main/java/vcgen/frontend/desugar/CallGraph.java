package vcgen.frontend.desugar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.frontend.source.InputError;
import vcgen.frontend.syntax.RcuParser.CallContext;
import vcgen.frontend.syntax.RcuParser.FunctionContext;
import vcgen.frontend.syntax.RcuParser.NameContext;
import vcgen.frontend.syntax.Tree;

/** Refuses recursion, and measures what inlining would build before anything is built. */
final class CallGraph {
  private static final int MAX_TOKENS = 2_000_000;
  private static final int MAX_NESTING = 800;

  /** The size of a function with its calls inlined, and the depth of its deepest call. */
  private record Extent(long tokens, int depth) {}

  private final Declarations declarations;
  private final Map<FunctionContext, Extent> extents = new HashMap<>();
  private final Set<FunctionContext> called = new HashSet<>();
  private final List<FunctionContext> path = new ArrayList<>();

  private CallGraph(Declarations declarations) {
    this.declarations = declarations;
  }

  /** The functions that no other calls. Every other function is reached from one of them. */
  static List<FunctionContext> uncalled(
      List<FunctionContext> functions, Declarations declarations) {
    CallGraph graph = new CallGraph(declarations);
    functions.forEach(function -> graph.measure(function, 0));
    List<FunctionContext> uncalled =
        functions.stream().filter(function -> !graph.called.contains(function)).toList();
    long tokens = 0;
    for (FunctionContext function : uncalled) {
      tokens += graph.measure(function, 0).tokens();
      checkSize(tokens, function.name());
    }
    return uncalled;
  }

  private Extent measure(FunctionContext function, int depthSoFar) {
    Extent known = extents.get(function);
    if (known != null) {
      return known;
    }
    path.add(function);
    long tokens = function.getSourceInterval().length();
    int depth = 0;
    for (CallContext call : Tree.find(function, CallContext.class)) {
      FunctionContext callee =
          declarations.builtin(call) == null
              ? declarations.callee(call)
              : declarations.callback(call);
      if (callee == null) {
        continue;
      }
      called.add(callee);
      if (path.contains(callee)) {
        String advice =
            declarations.builtin(call) == null
                ? null
                : "let the callback wait with `Sync;` instead";
        throw InputError.RECURSION.advising(advice, Tree.span(call.name()), cycleThrough(callee));
      }
      checkDepth(depthSoFar + call.depth(), call);
      Extent inner = measure(callee, depthSoFar + call.depth());
      tokens += inner.tokens();
      depth = Math.max(depth, call.depth() + inner.depth());
      checkDepth(depth, call);
      checkSize(tokens, call.name());
    }
    path.remove(path.size() - 1);
    Extent extent = new Extent(tokens, depth);
    extents.put(function, extent);
    return extent;
  }

  private String cycleThrough(FunctionContext callee) {
    List<String> names =
        path.subList(path.indexOf(callee), path.size()).stream()
            .map(f -> "`" + f.name().getText() + "`")
            .toList();
    if (names.size() == 1) {
      return names.get(0) + " calls itself";
    }
    return names.get(0)
        + " calls itself through "
        + String.join(", ", names.subList(1, names.size()));
  }

  private static void checkDepth(int depth, CallContext call) {
    if (depth > MAX_NESTING) {
      throw InputError.CALL_NESTING.at(Tree.span(call.name()), MAX_NESTING);
    }
  }

  private static void checkSize(long tokens, NameContext at) {
    if (tokens > MAX_TOKENS) {
      throw InputError.INLINED_SIZE.at(Tree.span(at), MAX_TOKENS);
    }
  }
}
