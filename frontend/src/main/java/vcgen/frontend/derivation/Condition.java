package vcgen.frontend.derivation;

import vcgen.frontend.program.Field;

/** A question about the nodes of an environment, on which a proof splits into two cases. */
public sealed interface Condition {
  /** Whether the two are equal. */
  record Same(int left, int right) implements Condition {}

  /** Whether this field of {@code parent} holds {@code child}. */
  record Points(int parent, Field field, int child) implements Condition {}
}
