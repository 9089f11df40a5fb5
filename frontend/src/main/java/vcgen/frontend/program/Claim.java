package vcgen.frontend.program;

import java.util.List;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.source.Span;

/** One {@code variable: type} of an annotation. */
public record Claim(
    Var variable, Kind kind, @Nullable List<Step> path, List<Entry> fields, Span span) {
  /** The six types. Only an {@code ITR} has a path, and a bare {@code rcuItr} has none. */
  public enum Kind {
    ITR,
    FRESH,
    UNLINKED,
    FREEABLE,
    UNDEF,
    ROOT
  }

  /** A step {@code f|g} of a path, or with an index, the repetition {@code (f|g)^index}. */
  public record Step(SortedSet<Field> fields, @Nullable String index) {}

  /** An entry {@code f|g -> target} of a field map; no target stands for {@code null}. */
  public record Entry(SortedSet<Field> fields, @Nullable Var target) {}
}
