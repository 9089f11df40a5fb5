package vcgen.verifier.internal;

import java.util.List;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Language;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Span;
import vcgen.verifier.result.Caveat;
import vcgen.verifier.result.Issue;

/**
 * A hidden field narrows the initial heaps, so it is an assumption. It is shown from the policy
 * that the proof uses, since the type checker is not trusted to own up to it.
 */
final class PrivateLists {
  private PrivateLists() {}

  /** Reports on C list each structure's assumptions. Those on {@code .rcu} have notes instead. */
  static void show(Program program, Policy policy, Draft draft) {
    for (Field field : policy.hidden()) {
      String name = "`" + field.name() + "`";
      String message =
          name
              + " is taken to link private lists only: no reader follows it, and no part of the initial structure hangs from it";
      Span span = firstStore(program, field);
      if (program.language() == Language.RCU) {
        String help = "if other code follows " + name + ", put that code in this file";
        draft.add(
            Issue.of(
                new Diagnostic(
                    Diagnostic.Severity.NOTE,
                    Code.DECLARATION,
                    span,
                    message,
                    List.of(),
                    null,
                    help)));
      } else {
        draft.slice = draft.slice.assuming(new Caveat("private-list", message, span));
      }
    }
  }

  private static Span firstStore(Program program, Field field) {
    return program.bodies().stream()
        .flatMap(body -> body.edges().stream())
        .filter(edge -> edge.action() instanceof Action.Store store && store.field().equals(field))
        .map(edge -> edge.site().span())
        .findFirst()
        .orElse(program.entryPoints().get(0).span());
  }
}
