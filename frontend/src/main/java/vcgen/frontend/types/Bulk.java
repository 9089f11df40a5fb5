package vcgen.frontend.types;

import java.util.Collections;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Field;

/**
 * An owned tree of any size: the one inductive type.
 *
 * @param used the fields by which its nodes may hang together
 * @param open the fields that may hold anything. Any other field is null.
 * @param gap if it is a chain that goes on to another node, where it does
 */
public record Bulk(
    Nullness nullness, SortedSet<Field> used, SortedSet<Field> open, @Nullable Gap gap) {
  /**
   * Following {@code field} from the top leads to {@code last}, in which it holds {@code target}.
   */
  public record Gap(int last, Field field, int target) {}

  public Bulk {
    used = Collections.unmodifiableSortedSet(new TreeSet<>(used));
    open = Collections.unmodifiableSortedSet(new TreeSet<>(open));
  }

  public Bulk with(Nullness known) {
    return new Bulk(known, used, open, gap);
  }

  public Bulk with(@Nullable Gap end) {
    return new Bulk(nullness, used, open, end);
  }
}
