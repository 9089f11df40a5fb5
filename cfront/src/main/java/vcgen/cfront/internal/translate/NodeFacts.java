package vcgen.cfront.internal.translate;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.program.Var;

/**
 * What the translator has seen happen to a node. The status and the count only keep paths apart and
 * suggest clauses; the checker finds out for itself.
 *
 * @param entry the list member through which it was reached
 * @param solid whether it is known not to be null
 * @param sheltered whether it was found in a read section
 * @param references how many of its counted references the thread has
 */
record NodeFacts(
    Var variable,
    Status status,
    @Nullable Member entry,
    boolean solid,
    boolean sheltered,
    int references,
    Set<Trait> traits) {
  /** Where the node seems to be. */
  enum Status {
    /** No link has been given it. */
    FRESH,
    /** It hangs from a fresh node, or on a private list. */
    PRIVATE,
    /** This thread has linked it. */
    PUBLISHED,
    LINKED,
    /** The caller has vouched for it. */
    GIVEN,
    UNLINKED,
    /** A teardown has taken it out of the model's heap, though C still links it. */
    DETACHED,
    /** A grace period has passed since it was unlinked or found. */
    WAITED,
    FREED
  }

  /** Further things that are known for certain. */
  enum Trait {
    /** Its entry has been initialised, and put on no list since. */
    IDLE,
    /** Its memory was zeroed. */
    ZEROED,
    /** Its count has not been set. */
    UNCOUNTED,
    /** The thread has dropped its last reference. */
    DEAD,
    /** The code has tested whether it is on a list. */
    DOUBTED,
    /** It was found under a lock, or at least not as a reader. */
    LOCKED,
    /** It was loaded from a head with nothing to protect it. */
    EXPOSED
  }

  static NodeFacts solid(Var variable, Status status, int references, Set<Trait> traits) {
    return new NodeFacts(variable, status, null, true, false, references, traits);
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether it seems to be where other threads can find it. */
  boolean shared() {
    return status == Status.LINKED || status == Status.PUBLISHED || status == Status.GIVEN;
  }

  NodeFacts in(Var other) {
    return new NodeFacts(other, status, entry, solid, sheltered, references, traits);
  }

  NodeFacts with(Status other) {
    return new NodeFacts(variable, other, entry, solid, sheltered, references, traits);
  }

  NodeFacts through(@Nullable Member other) {
    return new NodeFacts(variable, status, other, solid, sheltered, references, traits);
  }

  NodeFacts solidified() {
    return new NodeFacts(variable, status, entry, true, sheltered, references, traits);
  }

  /** A loop may take any number of references, so only a few are told apart. */
  NodeFacts holding(int more) {
    return new NodeFacts(
        variable,
        status,
        entry,
        solid,
        sheltered,
        Math.max(0, Math.min(3, references + more)),
        traits);
  }

  NodeFacts with(Trait trait, boolean holds) {
    Set<Trait> changed = new HashSet<>(traits);
    changed.remove(trait);
    if (holds) {
      changed.add(trait);
    }
    return new NodeFacts(
        variable, status, entry, solid, sheltered, references, Set.copyOf(changed));
  }
}
