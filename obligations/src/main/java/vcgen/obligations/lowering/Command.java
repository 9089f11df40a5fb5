package vcgen.obligations.lowering;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Flag;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Argument;

/**
 * One step in the theory's terms.
 *
 * @param calls the theory's actions that make up the step, in order
 * @param guards what the step assumes, beside the guards of those actions
 * @param flags the flags that it sets
 */
record Command(List<Call> calls, List<Fact> guards, Map<Flag, Term> flags) {
  /** An action of the theory with its arguments. */
  record Call(String action, List<Argument> arguments) {
    Call(String action, Term... arguments) {
      this(action, Stream.of(arguments).map(View::one).toList());
    }

    // Written out, as the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Call that
          && action.equals(that.action)
          && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
      return 31 * action.hashCode() + arguments.hashCode();
    }
  }

  /** The constants and literals that the step names. */
  Set<Term> operands() {
    Set<Term> operands = new HashSet<>();
    for (Call call : calls) {
      for (Argument argument : call.arguments()) {
        if (argument instanceof Argument.One one) {
          operands.add(one.term());
        } else if (argument instanceof Argument.Many many) {
          operands.addAll(many.terms());
        } else {
          operands.addAll(Terms.constants(((Argument.Where) argument).formula()));
        }
      }
    }
    guards.forEach(guard -> operands.addAll(Terms.constants(guard.formula())));
    return operands;
  }

  static Command of(Call... calls) {
    return new Command(List.of(calls), List.of(), Map.of());
  }
}
