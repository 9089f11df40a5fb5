package vcgen.frontend.program;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Span;

/**
 * Where an action comes from.
 *
 * @param span the statement, or the part of it that the action performs
 * @param calls the calls through which it was inlined, outermost first
 * @param text the code that the action stands for, where that is not the action itself; it is empty
 *     for an action that only the model has
 */
public record Site(Span span, List<Call> calls, @Nullable String text) {
  /** A call of {@code function}, written at {@code span}. */
  public record Call(String function, Span span) {}

  public Site {
    calls = List.copyOf(calls);
  }

  public Site(Span span, List<Call> calls) {
    this(span, calls, null);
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
