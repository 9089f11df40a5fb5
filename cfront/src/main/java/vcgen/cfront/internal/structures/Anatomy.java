package vcgen.cfront.internal.structures;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.CStructure;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;

/**
 * What one structure is made of.
 *
 * @param heads with the kind of node that each leads to
 * @param foreign whether the file only reads it
 * @param sentinels the static node that a head starts with
 * @param counts the members that the file uses as reference counts
 * @param problems why it cannot be translated
 */
public record Anatomy(
    String name,
    CPlace at,
    Map<Slot, Target> heads,
    Map<String, Kind> kinds,
    boolean foreign,
    Map<Slot, CVariable> sentinels,
    Set<Member> counts,
    List<CStructure.Reason> problems) {
  /**
   * Where a head or link leads.
   *
   * @param entry the list member that it points at, or nothing if it points at the node itself
   */
  public record Target(String kind, @Nullable Member entry) {}

  /**
   * One kind of node.
   *
   * @param struct its type; a part may have none, as a string has not
   * @param primary whether the RCU API reaches it, so that it is not just a part of another
   * @param wrappers the members through which it lies in larger structs
   */
  public record Kind(
      String name,
      CType.@Nullable Compound struct,
      boolean primary,
      Map<Member, Target> links,
      List<Member> wrappers) {}

  public Kind kind(String name) {
    return Objects.requireNonNull(kinds.get(name));
  }

  /** The same structure, in which these pointers are no links. */
  public Anatomy without(Set<Member> parts) {
    Map<String, Kind> fewer = new LinkedHashMap<>();
    kinds.forEach(
        (name, kind) -> {
          Map<Member, Target> links = new LinkedHashMap<>(kind.links());
          links.keySet().removeAll(parts);
          fewer.put(name, new Kind(name, kind.struct(), kind.primary(), links, kind.wrappers()));
        });
    return new Anatomy(name, at, heads, fewer, foreign, sentinels, counts, problems);
  }

  /** The primary kind with this struct, if there is one. */
  public @Nullable Kind primary(@Nullable CType struct) {
    Kind kind = struct instanceof CType.Compound known ? kinds.get(known.name()) : null;
    return kind != null && kind.primary() ? kind : null;
  }

  /** Whether code that mentions none of these cannot use the structure, unless it is handed it. */
  public Set<Object> mentions() {
    Set<Object> things = new HashSet<>();
    heads.keySet().forEach(head -> things.add(head.mention()));
    for (Kind kind : kinds.values()) {
      if (kind.primary() && !foreign) {
        things.add(Objects.requireNonNull(kind.struct()));
        things.addAll(kind.links().keySet());
      }
    }
    return things;
  }
}
