package vcgen.invariants.theory;

import java.util.Locale;

/** What a block of a theory file is. */
public enum Role {
  /** An atomic action of a thread. */
  ACTION,
  /** Statements that actions share. */
  STEP,
  /** Builds the smallest initial state from nothing. */
  INITIAL,
  /** Builds a larger initial state from a smaller one. */
  SETUP,
  /** An action that no thread takes, and that may happen whenever its guards hold. */
  ENVIRONMENT,
  /** A typing rule. */
  RULE,
  /** Statements that rules share. */
  PART,
  /** A consequence of WellFormed. */
  THEOREM;

  /** Whether it is made of premises and conclusions, as opposed to guards and updates. */
  boolean isLogical() {
    return this == RULE || this == PART || this == THEOREM;
  }

  String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }
}
