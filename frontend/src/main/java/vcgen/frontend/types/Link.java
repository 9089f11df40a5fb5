package vcgen.frontend.types;

import java.util.Collection;
import java.util.Collections;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Field;

/**
 * The last stretch of a path: how a node hangs from the symbolic node {@code parent}.
 *
 * @param first the fields that the first step may take
 * @param rest the fields that any later step may take
 */
public record Link(int parent, Length length, SortedSet<Field> first, SortedSet<Field> rest) {
  /** How many steps a link has. A longer link than {@code ONE} says nothing of a null node. */
  public enum Length {
    ONE,
    ONE_OR_MORE,
    ANY
  }

  public Link {
    first = Collections.unmodifiableSortedSet(new TreeSet<>(first));
    rest = Collections.unmodifiableSortedSet(new TreeSet<>(rest));
  }

  /** The step {@code f|g}. */
  public static Link step(int parent, Collection<Field> fields) {
    return new Link(parent, Length.ONE, new TreeSet<>(fields), new TreeSet<>());
  }

  /** The repetition {@code (f|g)^k}. With no fields it says that the node is its parent. */
  public static Link repetition(int parent, Collection<Field> fields) {
    return new Link(parent, Length.ANY, new TreeSet<>(fields), new TreeSet<>(fields));
  }

  /** Whether it starts above the roots of a forest, with the step of a head. */
  public boolean startsAtHead() {
    return parent == Env.ROOT && !first.isEmpty() && first.first().struct().isEmpty();
  }

  /** Whether it also ends there. */
  public boolean leadsToRoot() {
    return startsAtHead() && rest.isEmpty();
  }

  public boolean isStep() {
    return length == Length.ONE;
  }

  /** Whether this is one step, by this field and no other. */
  public boolean isStep(Field field) {
    return isStep() && first.size() == 1 && first.contains(field);
  }

  public SortedSet<Field> fields() {
    return union(first, rest);
  }

  public Link from(int newParent) {
    return new Link(newParent, length, first, rest);
  }

  /** One link that covers this one followed by {@code next}. */
  public Link then(Link next) {
    boolean mayBeEmpty = length == Length.ANY;
    return new Link(
        parent,
        mayBeEmpty && next.length == Length.ANY ? Length.ANY : Length.ONE_OR_MORE,
        mayBeEmpty ? union(first, next.first) : first,
        union(rest, next.fields()));
  }

  /** T-PSub: the least link above both. */
  public Link join(Link other) {
    Length longer = length.compareTo(other.length) >= 0 ? length : other.length;
    return new Link(parent, longer, union(first, other.first), union(rest, other.rest));
  }

  private static SortedSet<Field> union(SortedSet<Field> a, SortedSet<Field> b) {
    SortedSet<Field> both = new TreeSet<>(a);
    both.addAll(b);
    return both;
  }

  // Written out, as the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Link that
            && parent == that.parent
            && length == that.length
            && first.equals(that.first)
            && rest.equals(that.rest));
  }

  @Override
  public int hashCode() {
    return Objects.hash(parent, length, first, rest);
  }
}
