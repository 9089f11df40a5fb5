package vcgen.cfront.internal.translate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Span;

/** One translation of an entry point, with its callbacks. */
final class Run {
  private static final int STEPS = 120_000;
  private static final int FOREIGN_STEPS = 25_000;

  final Plan plan;
  final Promise promise;
  final Sightings seen = new Sightings();

  /** The tests of counters and the like, which may know more of the structure than is tracked. */
  final Set<Span> hunches = new HashSet<>();

  final Map<List<Object>, Action.CallRcu> callbacks = new HashMap<>();

  private final Map<List<Object>, Var> variables = new HashMap<>();
  private final Map<String, Integer> bodies = new HashMap<>();
  private int atoms;

  Run(Plan plan, Promise promise) {
    this.plan = plan;
    this.promise = promise;
  }

  CTerm atom() {
    return CTerm.of(CTerm.Form.ATOM, ++atoms);
  }

  /** Counts an instruction, and tells whether the structure has had more than its share. */
  boolean exhausted() {
    return ++plan.steps > (plan.anatomy.foreign() ? FOREIGN_STEPS : STEPS);
  }

  /** The variable with this name in a body; there are several when one is not enough. */
  Var variable(String body, String name, String struct, boolean temporary, int index) {
    return variables.computeIfAbsent(
        List.of(body, name, struct, index),
        unused -> new Var(variables.size(), name, struct, temporary));
  }

  /** A name for a callback's body that no other has. */
  String bodyName(CFunction callback) {
    int count = bodies.merge(callback.name(), 1, Integer::sum);
    return promise.function + "." + callback + (count > 1 ? "." + count : "");
  }
}
