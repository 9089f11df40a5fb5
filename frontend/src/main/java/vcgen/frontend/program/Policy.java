package vcgen.frontend.program;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The conventions that a program follows. The type checker guesses them, and Z3 proves every step
 * against them.
 *
 * @param guards the named lock of each head, by their names; a root of any other head has its own
 * @param hidden the fields that no reader loads, and that hold no part of the structure
 * @param total the fields that are never null where a reader can see them
 * @param counts the protocol of each struct that has a reference count
 * @param fixed the fields from a counted node to its parts that never change once it is published
 */
public record Policy(
    Map<String, String> guards,
    Set<Field> hidden,
    Set<Field> total,
    Map<String, Protocol> counts,
    Set<Field> fixed) {
  public static final Policy NONE = new Policy(Map.of(), Set.of(), Set.of(), Map.of(), Set.of());

  /** What becomes of the first reference to a counted node. */
  public enum Protocol {
    /** The container has it, and drops it at any time after the unlink. */
    EAGER,
    /** The container has it, and drops it only after a grace period. */
    LATE,
    /** The container has none: whoever drops the last reference unlinks the node. */
    WEAK,
    /** The same, and the last reference is dropped under the lock, which is kept for the unlink. */
    WEAK_LOCKED;

    public boolean isWeak() {
      return this == WEAK || this == WEAK_LOCKED;
    }
  }

  public Policy {
    guards = Collections.unmodifiableMap(new TreeMap<>(guards));
    hidden = Collections.unmodifiableSet(new TreeSet<>(hidden));
    total = Collections.unmodifiableSet(new TreeSet<>(total));
    counts = Collections.unmodifiableMap(new TreeMap<>(counts));
    fixed = Collections.unmodifiableSet(new TreeSet<>(fixed));
  }
}
