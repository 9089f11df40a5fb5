package vcgen.cfront.internal.structures;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.cfront.CStructure;
import vcgen.cfront.internal.contracts.ClauseBook;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CUnit;

/** Groups the heads, links and node structs that flow into each other. */
public final class Discovery {
  private final CUnit unit;
  private final ListTypes lists;
  private final ClauseBook book;
  private final Uses uses;
  private final Set<Slot> placed = new HashSet<>();
  private final Set<CType> covered = new HashSet<>();

  private Discovery(CUnit unit, ListTypes lists, ClauseBook book, Uses uses) {
    this.unit = unit;
    this.lists = lists;
    this.book = book;
    this.uses = uses;
  }

  /** The file's structures, in the order of their first use. */
  public static List<Anatomy> of(
      CUnit unit, Functions functions, ClauseBook book, Collection<CFunction> entries) {
    ListTypes lists = new ListTypes(unit.lists());
    return new Discovery(unit, lists, book, SlotFlow.of(unit, functions, lists, entries)).all();
  }

  private List<Anatomy> all() {
    List<Map.Entry<Slot, CPlace>> seeds = new ArrayList<>(uses.seeds.entrySet());
    // What the file updates comes first, so that it gets the slots that it leads to.
    seeds.sort(
        Comparator.comparing((Map.Entry<Slot, CPlace> seed) -> isInner(seed.getKey()))
            .thenComparing(seed -> seed.getValue().span()));
    List<Anatomy> found = new ArrayList<>();
    for (Map.Entry<Slot, CPlace> seed : seeds) {
      if (!placed.contains(seed.getKey())) {
        Gathering gathering = new Gathering(unit, lists, book, uses, seed.getValue());
        found.add(gathering.from(seed.getKey()));
        placed.addAll(gathering.slots());
        covered.addAll(gathering.structs());
      }
    }
    uses.retired.forEach(
        (struct, at) -> {
          if (!covered.contains(struct)) {
            String container =
                struct.members().stream()
                    .map(member -> book.keeps(member.type()))
                    .filter(kind -> kind != null && !kind.equals("kept"))
                    .findFirst()
                    .orElse("container");
            CStructure.Reason reason =
                new CStructure.Reason(
                    container,
                    "`struct "
                        + struct
                        + "` is freed after a grace period, but readers find it through nothing that is modelled",
                    at.span());
            found.add(
                new Anatomy(
                    "struct " + struct,
                    at,
                    Map.of(),
                    Map.of(),
                    false,
                    Map.of(),
                    Set.of(),
                    List.of(reason)));
          }
        });
    for (CPlace at : uses.lost.stream().limit(1).toList()) {
      CStructure.Reason reason =
          new CStructure.Reason(
              "unknown-head", "it is not known which head this stores to", at.span());
      found.add(
          new Anatomy(
              at.text(), at, Map.of(), Map.of(), false, Map.of(), Set.of(), List.of(reason)));
    }
    found.sort(Comparator.comparing(anatomy -> anatomy.at().span()));
    return found;
  }

  /** Whether it is a pointer in a struct that is itself a node of something. */
  private boolean isInner(Slot slot) {
    CType.Compound owner = slot.owner();
    return owner != null
        && !lists.isList(slot.type())
        && uses.marked.entrySet().stream()
            .anyMatch(
                other ->
                    owner.equals(other.getValue().pointee())
                        || (uses.entries.contains(other.getKey())
                            && owner.equals(other.getKey().owner())));
  }
}
