package vcgen.frontend.types;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Field;

/** A symbolic node: the type that all variables holding it share. */
public sealed interface Node {
  String struct();

  Nullness nullness();

  /** Whether there is a node, and it is one of the roots of a forest. */
  static boolean isRoot(@Nullable Node node) {
    return node instanceof Linked linked && linked.link().leadsToRoot();
  }

  /**
   * The nodes that its fields are known to hold. Those of a linked node are its children instead.
   */
  default SortedMap<Field, Integer> fields() {
    return Collections.emptySortedMap();
  }

  /** The nodes that a thread which holds this one can get to. */
  default List<Integer> targets() {
    return List.copyOf(fields().values());
  }

  /**
   * The writer's {@code rcuItr}, or a root. Its path is its links; its field map is its children.
   */
  record Linked(String struct, Nullness nullness, Link link) implements Node {

    // Written out, as the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Linked that
              && struct.equals(that.struct)
              && nullness == that.nullness
              && link.equals(that.link));
    }

    @Override
    public int hashCode() {
      return 31 * (31 * struct.hashCode() + nullness.hashCode()) + link.hashCode();
    }
  }

  /** A reader's {@code rcuItr}. It has known fields only if it is known to be unlinked. */
  record Seen(String struct, Nullness nullness, SortedMap<Field, Integer> fields) implements Node {
    public Seen {
      fields = Collections.unmodifiableSortedMap(new TreeMap<>(fields));
    }

    public Seen(String struct, Nullness nullness) {
      this(struct, nullness, Collections.emptySortedMap());
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Seen that
              && struct.equals(that.struct)
              && nullness == that.nullness
              && fields.equals(that.fields));
    }

    @Override
    public int hashCode() {
      return 31 * (31 * struct.hashCode() + nullness.hashCode()) + fields.hashCode();
    }
  }

  /** A value that nothing protects. It may be compared, and followed only under a {@link Stake}. */
  record Stale(String struct, Nullness nullness) implements Node {}

  /**
   * A detached node that the thread owns, with the nodes that its fields are known to hold.
   *
   * @param bulk if it stands for a whole tree, what that is like; it then has no known field
   * @param observed whether the thread, as a reader, also observes it and its tree. The parts of a
   *     spent node are an exception.
   * @param spent whether its reference count is zero, or that of the node whose part it is
   */
  record Held(
      String struct,
      Status status,
      SortedMap<Field, Integer> fields,
      @Nullable Bulk bulk,
      boolean observed,
      boolean spent)
      implements Node {
    public Held {
      fields = Collections.unmodifiableSortedMap(new TreeMap<>(fields));
    }

    public Held(String struct, Status status, SortedMap<Field, Integer> fields) {
      this(struct, status, fields, null, false, false);
    }

    @Override
    public Nullness nullness() {
      return bulk == null ? Nullness.NON_NULL : bulk.nullness();
    }

    public Bulk.@Nullable Gap gap() {
      return bulk == null ? null : bulk.gap();
    }

    @Override
    public List<Integer> targets() {
      Bulk.Gap gap = gap();
      return gap != null ? List.of(gap.target()) : List.copyOf(fields.values());
    }

    public Held with(Status changed) {
      return new Held(struct, changed, fields, bulk, observed && changed == status, spent);
    }

    /** One node with these fields. */
    public Held with(SortedMap<Field, Integer> known) {
      return new Held(struct, status, known, null, observed, spent);
    }

    /** A whole tree. */
    public Held with(Bulk tree) {
      return new Held(struct, status, Collections.emptySortedMap(), tree, observed, spent);
    }

    public Held observedIf(boolean seen) {
      return new Held(struct, status, fields, bulk, seen, spent);
    }

    public Held atZero() {
      return new Held(struct, status, fields, bulk, observed, true);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Held that
              && struct.equals(that.struct)
              && status == that.status
              && fields.equals(that.fields)
              && Objects.equals(bulk, that.bulk)
              && observed == that.observed
              && spent == that.spent);
    }

    @Override
    public int hashCode() {
      return Objects.hash(struct, status, fields, bulk, observed, spent);
    }
  }

  /** The types {@code rcuFresh}, {@code unlinked} and {@code freeable}. */
  enum Status {
    FRESH,
    UNLINKED,
    FREEABLE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
