package vcgen.verifier.internal;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.verifier.result.Issue;

/** Finds the functions that a proof says nothing about, because no case of it gets to a call. */
final class Unentered {
  private Unentered() {}

  /** A warning at the first call of each. The derivations must be whole, so have no error. */
  static List<Issue> warnings(List<Derivation> derivations) {
    Map<String, Site.Call> called = new LinkedHashMap<>();
    Set<String> entered = new HashSet<>();
    for (Derivation derivation : derivations) {
      Body body = derivation.body();
      for (Edge edge : body.edges()) {
        edge.site().calls().forEach(call -> called.putIfAbsent(call.function(), call));
      }
      for (Derivation.Case at : derivation.cases()) {
        for (Edge edge : body.outgoing().get(at.point())) {
          edge.site().calls().forEach(call -> entered.add(call.function()));
        }
      }
    }
    called.keySet().removeAll(entered);
    return called.values().stream().map(Unentered::warning).toList();
  }

  private static Issue warning(Site.Call call) {
    return Issue.of(
        new Diagnostic(
            Diagnostic.Severity.WARNING,
            Code.DECLARATION,
            call.span(),
            "`" + call.function() + "` is never checked: no run can reach a call of it",
            List.of(),
            null,
            "the verdict says nothing about it; remove this call, or call it where it can run"));
  }
}
