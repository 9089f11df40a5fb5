package vcgen.frontend.internal.scalars;

import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Claim;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;

/** Hands out flags and variables whose ids are above all those of an entry point. */
final class Unused {
  private int flags;
  private int variables;

  void note(Flag flag) {
    flags = Math.max(flags, flag.id() + 1);
  }

  void note(Action action) {
    note(Actions.assigned(action));
    Actions.used(action).forEach(this::note);
    if (action instanceof Action.SetFlag set) {
      note(set.flag());
    } else if (action instanceof Action.TestFlag test) {
      note(test.flag());
    } else if (action instanceof Action.CallRcu call) {
      note(call.parameter());
    } else if (action instanceof Action.Assert annotation) {
      for (Claim claim : annotation.claims()) {
        note(claim.variable());
        claim.fields().forEach(entry -> note(entry.target()));
      }
    }
  }

  private void note(@Nullable Var variable) {
    if (variable != null) {
      variables = Math.max(variables, variable.id() + 1);
    }
  }

  Flag flag(String name) {
    return new Flag(flags++, name, true);
  }

  Var variable(String name, String struct) {
    return new Var(variables++, name, struct, true);
  }
}
