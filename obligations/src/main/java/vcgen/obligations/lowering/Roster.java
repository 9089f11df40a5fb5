package vcgen.obligations.lowering;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;

/**
 * The variables and flags that a body changes. Environments tell them apart by id alone, and
 * formulas by more, so what an environment says of a near copy would outlive an assignment.
 */
final class Roster {
  private final Map<Integer, Var> variables = new HashMap<>();
  private final Map<Integer, Flag> flags = new HashMap<>();

  Roster(Body body) {
    for (Edge edge : body.edges()) {
      Optional.ofNullable(Actions.assigned(edge.action()))
          .ifPresent(variable -> variables.put(variable.id(), variable));
      if (edge.action() instanceof Action.SetFlag set) {
        flags.put(set.flag().id(), set.flag());
      }
    }
  }

  void check(Env env) {
    RefusedException.unless(
        env.variables().keySet().stream()
                .allMatch(one -> variables.getOrDefault(one.id(), one).equals(one))
            && env.flags().keySet().stream()
                .allMatch(one -> flags.getOrDefault(one.id(), one).equals(one)),
        "it has a copy of a variable or flag");
  }
}
