package vcgen.obligations.lowering;

import java.util.List;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Layout;
import vcgen.frontend.program.Policy;

/** Z3 proves each step against a policy, but cannot see that it leaves out states or contracts. */
final class PolicyLimits {
  private PolicyLimits() {}

  static void check(Layout layout, boolean counted) {
    Policy policy = layout.policy();
    List<Action> actions =
        layout.program().bodies().stream()
            .flatMap(body -> body.edges().stream())
            .map(Edge::action)
            .toList();
    // A total field narrows the initial heaps, and a total cycle would leave none.
    RefusedException.unless(
        layout.program().initiallySet().containsAll(policy.total())
            && policy.total().stream().noneMatch(layout::isRecursive),
        "it takes a field to be never null that may be");
    // So does a hidden one, which the verifier shows as an assumption.
    RefusedException.unless(
        policy.hidden().stream()
            .allMatch(field -> layout.isRecursive(field) && isChained(field, actions)),
        "it hides a field that is no private list");
    // Outside code has no reference to an uncounted node, so a thread that got one would block.
    RefusedException.unless(
        !counted
            || actions.stream()
                .noneMatch(
                    action ->
                        action instanceof Action.Receive receive
                            && layout.protocol(receive.target().struct()) == null),
        "it leaves out the protocol of a count");
  }

  private static boolean isChained(Field field, List<Action> actions) {
    return actions.stream()
            .anyMatch(action -> action instanceof Action.Load load && load.field().equals(field))
        && actions.stream()
            .anyMatch(
                action -> action instanceof Action.Store store && store.field().equals(field));
  }
}
