package vcgen.cfront.internal.tree;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A member of a struct or union. The name of an anonymous one starts with {@code #}. */
public record Member(CType.Compound owner, String name, CType type) {
  public boolean anonymous() {
    return name.startsWith("#");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Member that && name.equals(that.name) && owner.equals(that.owner);
  }

  @Override
  public int hashCode() {
    return owner.hashCode() * 31 + name.hashCode();
  }

  @Override
  public String toString() {
    return owner + "." + name;
  }

  /** A chain of members as C spells it. */
  public static String spell(List<Member> path) {
    return path.stream()
        .filter(m -> !m.anonymous())
        .map(Member::name)
        .collect(Collectors.joining("."));
  }
}
