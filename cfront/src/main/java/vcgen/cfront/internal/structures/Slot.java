package vcgen.cfront.internal.structures;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CTypes;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;

/**
 * A family of memory locations: a variable, a member of every struct of its type, or a member of
 * one variable. All elements of an array are in one slot.
 *
 * @param behind whether it is, rather, what the pointer in that location leads to
 */
public record Slot(@Nullable CVariable variable, @Nullable Member member, boolean behind) {
  private static final String MODEL_LOCK = "__vcgen_lock_";

  public static Slot of(CVariable variable) {
    return new Slot(variable, null, false);
  }

  public static Slot of(Member member) {
    return new Slot(null, member, false);
  }

  /** A lock that is no variable of the program. */
  public static Slot named(String name) {
    return of(
        new CVariable(
            MODEL_LOCK + name, 0, CVariable.Storage.EXTERN, CTypes.INT, CPlace.ELSEWHERE));
  }

  public Slot pointee() {
    return new Slot(variable, member, true);
  }

  /** The type of one location. */
  public CType type() {
    CType declared = declared().element();
    return behind ? declared.target().element() : declared;
  }

  public boolean isArray() {
    return declared() instanceof CType.Array;
  }

  /** The struct of which it is a member, wherever that struct lies. */
  public CType.@Nullable Compound owner() {
    return variable == null && member != null ? member.owner() : null;
  }

  /** Whether it is reached through a pointer that the caller or other memory gives. */
  public boolean inObject() {
    return variable == null || (!variable.global() && behind);
  }

  /** What a function mentions if it names the slot. */
  public Object mention() {
    return variable != null ? variable : Objects.requireNonNull(member);
  }

  private CType declared() {
    return member != null ? member.type() : Objects.requireNonNull(variable).type();
  }

  @Override
  public String toString() {
    String first =
        variable != null
            ? variable.name().replace(MODEL_LOCK, "")
            : Objects.requireNonNull(member).owner().name().replaceAll("#\\d*", "");
    return first + (member == null ? "" : "." + member.name());
  }
}
