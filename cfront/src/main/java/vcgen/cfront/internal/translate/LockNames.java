package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;

/**
 * Finds the lock that a clause names: by a parameter, a global, a struct's member, or a new name.
 */
record LockNames(Surroundings file) {
  Map.Entry<Slot, CTerm> resolve(Promise promise, String text, Locator locator) {
    CFunction function = promise.function;
    List<String> names = List.of(text.replaceAll("[&()\\s]", "").split("->|\\.", -1));
    String first = names.get(0).replaceAll("\\*|\\[.*", "");
    Optional<CVariable> start =
        Stream.concat(
                function.definition().parameters().stream(),
                Stream.concat(
                        file.functions().mentioned().stream(), file.unit().threadLocal().stream())
                    .filter(CVariable.class::isInstance)
                    .map(CVariable.class::cast))
            .filter(variable -> Slot.of(variable).toString().equals(first))
            .findFirst();
    if (start.filter(file.unit().threadLocal()::contains).isPresent()) {
      // Whatever is reached from it may differ between threads, and is refused as a guard.
      return Map.entry(Slot.of(start.get()), CTerm.of(CTerm.Form.GLOBAL, start.get()));
    }
    CTerm address =
        start
            .filter(variable -> first.equals(names.get(0)))
            .map(variable -> path(variable, names.subList(1, names.size())))
            .orElse(null);
    Slot slot = address == null ? null : locator.slot(address);
    if (address != null && slot != null && address.has(part -> part.is(CTerm.Form.LOADED))) {
      promise.indirect.add(slot);
      return Map.entry(slot, CTerm.UNKNOWN);
    } else if (address != null && slot != null) {
      return Map.entry(slot, address);
    }
    String plain = String.join(".", names);
    Slot lock =
        file.functions().mentioned().stream()
            .filter(Member.class::isInstance)
            .map(member -> Slot.of((Member) member))
            .filter(member -> member.toString().equals(plain))
            .findFirst()
            .orElse(Slot.named(plain));
    // Only a bare name is sure to mean the same lock to every caller.
    if (!plain.matches("[\\w$]+") && !lock.inObject()) {
      promise.indirect.add(lock);
    }
    return Map.entry(lock, CTerm.UNKNOWN);
  }

  private static @Nullable CTerm path(CVariable start, List<String> members) {
    boolean pointer = !start.global();
    CTerm address = CTerm.of(pointer ? CTerm.Form.PARAMETER : CTerm.Form.GLOBAL, start);
    CType type = pointer ? start.type().target() : start.type();
    for (String name : members) {
      if (type instanceof CType.Pointer) {
        address = CTerm.of(CTerm.Form.LOADED, "", address, CTerm.UNKNOWN);
        type = type.target();
      }
      List<Member> steps = type instanceof CType.Compound struct ? struct.find(name) : List.of();
      if (steps.isEmpty()) {
        return null;
      }
      for (Member step : steps) {
        address = address.dot(step);
        type = step.type();
      }
    }
    return address;
  }
}
