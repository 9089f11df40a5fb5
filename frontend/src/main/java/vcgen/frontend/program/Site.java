package vcgen.frontend.program;

import java.util.ArrayList;
import java.util.List;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Span;

/**
 * Where an action comes from.
 *
 * @param span the statement, or the part of it that the action performs
 * @param calls the calls through which it was inlined, outermost first
 */
public record Site(Span span, List<Call> calls) {
  /** A call of {@code function}, written at {@code span}. */
  public record Call(String function, Span span) {}

  public Site {
    calls = List.copyOf(calls);
  }

  /** The chain of calls as related places, innermost first. */
  public List<Diagnostic.Related> callChain() {
    List<Diagnostic.Related> chain = new ArrayList<>();
    for (Call call : calls) {
      chain.add(
          0, new Diagnostic.Related(call.span(), "in this call of `" + call.function() + "`"));
    }
    return chain;
  }
}
