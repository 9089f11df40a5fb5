package vcgen.cfront.internal.structures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.CStructure;
import vcgen.cfront.internal.contracts.ClauseBook;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;

/** Collects one structure, starting from one of its slots. */
final class Gathering {
  private final CUnit unit;
  private final ListTypes lists;
  private final ClauseBook book;
  private final Uses uses;
  private final CPlace at;
  private final Map<Slot, Anatomy.Target> heads = new LinkedHashMap<>();
  private final Map<String, Anatomy.Kind> kinds = new LinkedHashMap<>();
  private final Map<Slot, CVariable> sentinels = new HashMap<>();
  private final Set<Slot> slots = new LinkedHashSet<>();
  private final Set<CType> structs = new HashSet<>();
  private final List<CStructure.Reason> problems = new ArrayList<>();

  Gathering(CUnit unit, ListTypes lists, ClauseBook book, Uses uses, CPlace at) {
    this.unit = unit;
    this.lists = lists;
    this.book = book;
    this.uses = uses;
    this.at = at;
  }

  Set<Slot> slots() {
    return slots;
  }

  Set<CType> structs() {
    return structs;
  }

  Anatomy from(Slot seed) {
    List<Slot> related = lists.isList(seed.type()) ? uses.sameList(seed) : List.of(seed);
    slots.addAll(related);
    CType.Compound struct =
        lists.isList(seed.type())
            ? related.stream()
                .filter(uses.entries::contains)
                .map(Slot::owner)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null)
            : target(seed);
    if (struct == null || lists.isList(struct)) {
      problem("untyped", "`" + seed + "` does not lead to nodes of a known struct");
    } else if (book.keeps(struct) != null && !"kept".equals(book.keeps(struct))) {
      problem(
          Objects.requireNonNull(book.keeps(struct)), "`struct " + struct + "` is not modelled");
    } else {
      primary(struct);
      kinds
          .values()
          .forEach(kind -> kind.links().keySet().forEach(link -> heads.remove(Slot.of(link))));
      new Fitness(unit, lists, uses, heads, kinds, sentinels, this::problem).check();
    }
    boolean foreign =
        slots.stream().noneMatch(uses.written::contains)
            && structs.stream().noneMatch(uses.retired::containsKey);
    String name =
        heads.isEmpty()
            ? seed.toString()
            : heads.keySet().stream()
                .map(Slot::toString)
                .distinct()
                .limit(3)
                .collect(Collectors.joining(", "));
    CPlace declared =
        heads.keySet().stream()
            .map(Slot::variable)
            .filter(Objects::nonNull)
            .map(CVariable::at)
            .findFirst()
            .orElse(at)
            .or(at);
    Set<Member> counts =
        kinds.values().stream()
            .filter(Anatomy.Kind::primary)
            .flatMap(kind -> members(kind).stream())
            .filter(
                member ->
                    !foreign
                        && uses.counts.contains(Slot.of(member))
                        && member.owner().members().size() > 1)
            .collect(Collectors.toSet());
    return new Anatomy(name, declared, heads, kinds, foreign, sentinels, counts, problems);
  }

  private CType.@Nullable Compound target(Slot slot) {
    return lists.isList(slot.type()) ? null : uses.marked.getOrDefault(slot, slot.type()).pointee();
  }

  private void primary(CType.Compound struct) {
    Anatomy.Kind known = kinds.get(struct.name());
    if (known != null && known.primary()) {
      return;
    }
    List<Member> wrappers =
        uses.contained.stream().filter(member -> member.type().equals(struct)).toList();
    Anatomy.Kind kind =
        new Anatomy.Kind(struct.name(), struct, true, new LinkedHashMap<>(), wrappers);
    kinds.put(kind.name(), kind);
    List<Member> members = members(kind);
    List<Slot> pointers = new ArrayList<>();
    for (Slot slot : uses.marked.keySet()) {
      if (struct.equals(target(slot))
          && (slot.member() == null
              || slot.variable() == null
              || !uses.published.contains(slot.variable()))) {
        pointers.add(slot);
      }
    }
    boolean own =
        uses.retired.containsKey(struct)
            || pointers.stream().anyMatch(uses.written::contains)
            || members.stream()
                .map(Slot::of)
                .anyMatch(slot -> isRcuEntry(slot) && uses.written.contains(slot));
    for (Slot slot : pointers) {
      slots.add(slot);
      head(slot, new Anatomy.Target(kind.name(), null));
    }
    for (Member member : members) {
      Slot slot = Slot.of(member);
      if (lists.isList(member.type()) && uses.entries.contains(slot) && (own || isRcuEntry(slot))) {
        list(kind, member);
      } else if (struct.equals(member.type().element().pointee())
          && (uses.marked.containsKey(slot) || (own && uses.written.contains(slot)))) {
        link(kind, member, kind.name());
      } else if (own) {
        part(kind, member);
      }
    }
    if (!pointers.isEmpty() && own) {
      plainHeads(kind);
    }
  }

  /** A global that is only accessed plainly is a head too, if its nodes pass through a link. */
  private void plainHeads(Anatomy.Kind kind) {
    for (List<Slot> flow : uses.flows) {
      for (int i = 0; i < 2; i++) {
        Slot slot = flow.get(i);
        Member other = flow.get(1 - i).member();
        boolean global =
            slot.variable() != null
                && slot.variable().global()
                && !uses.published.contains(slot.variable());
        if (global
            && heads.keySet().stream().allMatch(head -> kind.links().containsKey(head.member()))
            && other != null
            && kind.links().containsKey(other)
            && Objects.equals(kind.struct(), slot.type().pointee())) {
          head(slot, new Anatomy.Target(kind.name(), null));
        }
      }
    }
    if (heads.keySet().stream()
        .allMatch(head -> head.variable() == null && kind.links().containsKey(head.member()))) {
      Stream.concat(uses.written.stream(), unit.initializers().keySet().stream().map(Slot::of))
          .filter(
              slot ->
                  !slot.behind()
                      && slot.member() == null
                      && slot.variable() != null
                      && slot.variable().global()
                      && Objects.equals(kind.struct(), slot.type().pointee()))
          .sorted(Comparator.comparing(Slot::toString))
          .forEach(slot -> head(slot, new Anatomy.Target(kind.name(), null)));
    }
  }

  private boolean isRcuEntry(Slot slot) {
    return lists.isList(slot.type())
        && uses.entries.contains(slot)
        && uses.sameList(slot).stream().anyMatch(uses.marked::containsKey);
  }

  private void list(Anatomy.Kind kind, Member entry) {
    Anatomy.Target target = new Anatomy.Target(kind.name(), entry);
    boolean rcu = isRcuEntry(Slot.of(entry));
    for (Slot slot : uses.sameList(Slot.of(entry))) {
      CVariable variable = slot.variable();
      boolean onStack =
          variable != null
              && !variable.global()
              && !slot.behind()
              && !(rcu && uses.marked.containsKey(slot) && inMain(variable));
      if (uses.entries.contains(slot) && !slot.equals(Slot.of(entry))) {
        problem("mixed-list", "`" + entry + "` and `" + slot + "` may be on one list");
      } else if (!onStack && !uses.entries.contains(slot)) {
        if (rcu) {
          head(slot, target);
        } else {
          problem(
              "two-containers",
              "a `struct " + kind.name() + "` is also on the list `" + slot + "`");
        }
      }
      slots.add(slot);
    }
    kind.links().put(entry, target);
  }

  private boolean inMain(CVariable variable) {
    return unit.functions().stream()
        .filter(Functions::isMain)
        .anyMatch(
            main ->
                main.at().span().compareTo(variable.at().span()) < 0
                    && variable.at().span().compareTo(main.definition().end().span()) < 0);
  }

  /**
   * A pointer is a link if the file updates it through the RCU API, or frees what it points at. So
   * is a buffer that it allocates for a struct of its own, which nobody else could free.
   */
  private void part(Anatomy.Kind owner, Member member) {
    Slot slot = Slot.of(member);
    if (!(member.type().element() instanceof CType.Pointer)) {
      return;
    }
    CType.Compound struct = target(slot);
    if (struct != null
        && uses.marked.containsKey(slot)
        && uses.written.contains(slot)
        && !lists.isList(struct)) {
      link(owner, member, struct.name());
      primary(struct);
    } else if (uses.freed.contains(slot)
        || (uses.allocated.contains(slot)
            && member.owner().hidden()
            && struct == null
            && !(member.type() instanceof CType.Array))) {
      String name = struct != null ? struct.name() : slot.toString();
      link(owner, member, name);
      if (!kinds.containsKey(name)) {
        Anatomy.Kind kind = new Anatomy.Kind(name, struct, false, new LinkedHashMap<>(), List.of());
        kinds.put(name, kind);
        members(kind).forEach(inner -> part(kind, inner));
      }
    }
  }

  private void link(Anatomy.Kind kind, Member member, String target) {
    if (member.type() instanceof CType.Array) {
      problem("link-array", "`" + member + "` is an array of links");
    }
    slots.add(Slot.of(member));
    kind.links().put(member, new Anatomy.Target(target, null));
  }

  private void head(Slot slot, Anatomy.Target target) {
    heads.putIfAbsent(slot, target);
  }

  /** The members of a node, of the structs in it, and of those around it. */
  private List<Member> members(Anatomy.Kind kind) {
    List<Member> all = new ArrayList<>();
    if (kind.struct() != null) {
      collect(kind.struct(), all);
    }
    for (Member wrapper : kind.wrappers()) {
      collect(wrapper.owner(), all);
    }
    return all.stream().distinct().toList();
  }

  private void collect(CType.Compound struct, List<Member> all) {
    structs.add(struct);
    for (Member member : struct.members()) {
      all.add(member);
      if (member.type().element() instanceof CType.Compound inner
          && !lists.isList(inner)
          && book.keeps(inner) == null) {
        collect(inner, all);
      }
    }
  }

  private void problem(String kind, String message) {
    CStructure.Reason reason = new CStructure.Reason(kind, message, at.span());
    if (!problems.contains(reason)) {
      problems.add(reason);
    }
  }
}
