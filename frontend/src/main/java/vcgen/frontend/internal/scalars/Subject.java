package vcgen.frontend.internal.scalars;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import vcgen.frontend.program.Head;

/** Something about the scalars that a flag or a hidden variable can keep. */
sealed interface Subject {
  Set<Scalar> scalars();

  /** Subjects bear on each other only within one family. */
  List<Object> family();

  /** What it was before an assignment, in terms of the scalars then. */
  Truth before(ScalarStep.Assign assignment);

  String name();

  private static IntValue replaced(IntValue value, ScalarStep.Assign assignment) {
    return IntValues.substitute(
        value, read -> read.scalar().equals(assignment.target()) ? assignment.value() : read);
  }

  /** {@code left - right == bound}, or without {@code equality}, {@code left - right < bound}. */
  record Comparison(IntValue left, IntValue right, boolean equality, BigInteger bound)
      implements Subject {
    @Override
    public Set<Scalar> scalars() {
      Set<Scalar> both = IntValues.scalars(left);
      both.addAll(IntValues.scalars(right));
      return both;
    }

    @Override
    public List<Object> family() {
      return List.of(left, right);
    }

    @Override
    public Truth before(ScalarStep.Assign assignment) {
      return Truth.comparing(
          replaced(left, assignment), replaced(right, assignment), equality, bound);
    }

    @Override
    public String name() {
      String relation = equality ? " == " : " < ";
      String limit = IntValues.operand(right);
      if (right.equals(IntValues.ZERO)) {
        limit = bound.toString();
      } else if (!equality && bound.equals(BigInteger.ONE)) {
        relation = " <= ";
      } else if (bound.signum() != 0) {
        limit += " + " + bound;
      }
      return "(" + IntValues.operand(left) + relation + limit + ")";
    }

    boolean holdsAt(BigInteger difference) {
      return equality ? difference.equals(bound) : difference.compareTo(bound) < 0;
    }

    /** What this outcome says of another comparison of the family. */
    Optional<Boolean> implies(boolean outcome, Comparison other) {
      int order = other.bound.compareTo(bound);
      if (equality) {
        return outcome ? Optional.of(other.holdsAt(bound)) : Optional.empty();
      } else if (outcome) {
        return order >= 0 ? Optional.of(!other.equality) : Optional.empty();
      }
      return order < 0 ? Optional.of(false) : Optional.empty();
    }
  }

  /** The root of a head with this key. */
  record Slot(Head head, IntValue key) implements Subject {
    @Override
    public Set<Scalar> scalars() {
      return IntValues.scalars(key);
    }

    @Override
    public List<Object> family() {
      return List.of(this);
    }

    @Override
    public Truth before(ScalarStep.Assign assignment) {
      return Truth.slot(head, replaced(key, assignment));
    }

    @Override
    public String name() {
      return head.name() + "[" + IntValues.show(key) + "]";
    }
  }
}
