package vcgen.cfront.internal.structures;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.cfront.internal.tree.Member;

/** The structs that the model declares as lists. */
public record ListTypes(List<CUnit.ListType> types) {
  public CUnit.@Nullable ListType of(CType type) {
    if (type instanceof CType.Compound struct) {
      for (CUnit.ListType list : types) {
        if (list.struct().equals(struct.name())) {
          return list;
        }
      }
    }
    return null;
  }

  public boolean isList(CType type) {
    return of(type) != null;
  }

  public boolean isCircular(CType type) {
    CUnit.ListType list = of(type);
    return list != null && list.circular();
  }

  public boolean isForward(Member member) {
    CUnit.ListType list = of(member.owner());
    return list != null && list.forward().equals(member.name());
  }

  /** The forward link of a list type. */
  public @Nullable Member forward(CType type) {
    return type instanceof CType.Compound struct
        ? struct.members().stream().filter(this::isForward).findFirst().orElse(null)
        : null;
  }
}
