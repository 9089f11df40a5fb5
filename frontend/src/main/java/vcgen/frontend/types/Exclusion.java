package vcgen.frontend.types;

import java.util.Collections;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Mutex;

/**
 * What keeps other threads off. The locks of roots are not here, but {@link Stake}s.
 *
 * @param reads how many read sections are open
 * @param locks the named locks that the thread holds
 * @param alone whether, by contract, no other thread locks or reads
 */
public record Exclusion(int reads, SortedSet<String> locks, boolean alone) {
  public static final Exclusion NONE = new Exclusion(0, new TreeSet<>(), false);

  public Exclusion {
    locks = Collections.unmodifiableSortedSet(new TreeSet<>(locks));
  }

  /** One of the paper's sections. */
  public static Exclusion of(Mode mode) {
    return switch (mode) {
      case OUTSIDE -> NONE;
      case READ -> NONE.withReads(1);
      case WRITE -> NONE.holding(Mutex.DEFAULT.name(), true);
    };
  }

  public boolean reading() {
    return reads > 0;
  }

  public Exclusion withReads(int count) {
    return new Exclusion(count, locks, alone);
  }

  public Exclusion holding(String lock, boolean held) {
    SortedSet<String> changed = new TreeSet<>(locks);
    if (held) {
      changed.add(lock);
    } else {
      changed.remove(lock);
    }
    return new Exclusion(reads, changed, alone);
  }

  public Exclusion aloneIf(boolean promised) {
    return new Exclusion(reads, locks, promised);
  }

  // Written out, as the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Exclusion that
        && reads == that.reads
        && locks.equals(that.locks)
        && alone == that.alone;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * reads + locks.hashCode()) + Boolean.hashCode(alone);
  }
}
