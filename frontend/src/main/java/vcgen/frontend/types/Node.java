package vcgen.frontend.types;

import java.util.Collections;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import vcgen.frontend.program.Field;

/** A symbolic node: the type that all variables holding it share. */
public sealed interface Node {
  String struct();

  Nullness nullness();

  /** The writer's {@code rcuItr}. Its path is its links; its field map is its children. */
  record Linked(String struct, Nullness nullness, Link link) implements Node {}

  /** A reader's {@code rcuItr}. */
  record Seen(String struct, Nullness nullness) implements Node {}

  /** A detached node that the thread owns, with the nodes that its fields are known to hold. */
  record Held(String struct, Status status, SortedMap<Field, Integer> fields) implements Node {
    public Held {
      fields = Collections.unmodifiableSortedMap(new TreeMap<>(fields));
    }

    @Override
    public Nullness nullness() {
      return Nullness.NON_NULL;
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
