package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.Accessor;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;
import vcgen.cfront.internal.tree.Operator;

/** Copies and fills of whole structs, which are stores to the links that they cover. */
record StructCopies(Stride move) {
  /** A struct as a value: the links in it, and nothing of the rest. */
  CTerm read(CTerm address, CType.Compound struct) {
    Memory memory = new Memory(move);
    checkNoHead(address, struct);
    Anatomy.Kind typed = move.plan.anatomy.primary(struct);
    Spot spot =
        memory.locate(
            typed == null || struct.members().isEmpty()
                ? address
                : address.dot(struct.members().get(0)));
    memory.use(spot, false);
    Cell copy = Cell.note("copy");
    move.now.cells.put(copy, CTerm.of(CTerm.Form.FIELDS, new CTerm.Listed(List.of(), false)));
    if (spot instanceof Spot.InNode in) {
      if (move.plan.file.lists().isList(struct) && in.link() != null) {
        throw move.refuse(Refusal.RAW_STORE);
      }
      for (List<Member> path : links(move.kind(in.node()), struct)) {
        Member link = path.get(path.size() - 1);
        // A copy of a list entry is on no list.
        CTerm value =
            move.plan.file.lists().isList(link.type())
                ? CTerm.POISON
                : new Loads(move).load(in.node(), link, Accessor.ONCE);
        move.now.cells.put(
            copy,
            new Locals(move)
                .updated(Objects.requireNonNull(move.now.cells.get(copy)), path, value));
      }
    }
    return Objects.requireNonNull(move.now.cells.remove(copy));
  }

  void write(CTerm address, CTerm value, CType.Compound struct) {
    Memory memory = new Memory(move);
    boolean zero =
        value.label() instanceof CTerm.Listed listed
            && listed.zero()
            && value.parts().stream()
                .noneMatch(part -> new Locator(move.plan).tracks(part, move.now));
    if (!zero || !clears(address, struct)) {
      checkNoHead(address, struct);
    }
    Anatomy.Kind typed = move.plan.anatomy.primary(struct);
    Spot spot =
        memory.locate(
            typed == null || struct.members().isEmpty()
                ? address
                : address.dot(struct.members().get(0)));
    if (spot instanceof Spot.InStranger stranger && !links(stranger.kind(), struct).isEmpty()) {
      throw new StrangerUses(move).need(stranger.stranger(), stranger.kind(), Clause.Word.TAKES);
    } else if (!(spot instanceof Spot.InNode in)) {
      memory.use(spot, true);
      if (spot instanceof Spot.Elsewhere && typed == null) {
        memory.checkBare(address, struct);
      }
      new Lending(move).keep(value, CType.Plain.UNKNOWN);
      forgetAll();
    } else if (move.plan.file.lists().isList(struct) && in.link() != null) {
      throw move.refuse(Refusal.RAW_STORE);
    } else {
      writeNode(in.node(), address, value, struct);
    }
  }

  private void writeNode(CTerm node, CTerm address, CTerm value, CType.Compound struct) {
    NodeFacts.Status status = node.facts().status();
    boolean whole = !address.is(CTerm.Form.DOT) && !address.is(CTerm.Form.AT);
    if ((whole && status == NodeFacts.Status.FREED)
        || (move.plan.counts.stream().anyMatch(count -> Plan.holds(struct, count))
            && !node.facts().has(NodeFacts.Trait.UNCOUNTED))) {
      throw move.refuse(Refusal.COVERS, node.spelling());
    }
    Map<List<Member>, CTerm> values = new LinkedHashMap<>();
    List<List<Member>> paths = links(move.kind(node), struct);
    CTerm rest = value;
    for (List<Member> path : paths) {
      Member link = path.get(path.size() - 1);
      Anatomy.Target target = Objects.requireNonNull(move.kind(node).links().get(link));
      CTerm part = member(value, path);
      boolean zero =
          part.equals(CTerm.ZERO)
              || (part.label() instanceof CTerm.Listed listed
                  && listed.zero()
                  && part.parts().isEmpty());
      values.put(
          path,
          target.entry() == null
              ? part
              : zero && !move.plan.file.lists().isCircular(link.type())
                  ? CTerm.ZERO
                  : CTerm.POISON);
      // This may start the instruction again, so it comes before the first store.
      new Stores(move)
          .stored(Objects.requireNonNull(values.get(path)), target, link.toString(), null);
      rest = new Locals(move).updated(rest, path, CTerm.ZERO);
    }
    new Lending(move).keep(rest, CType.Plain.UNKNOWN);
    new Memory(move).touch(node, address, true);
    values.forEach(
        (path, part) ->
            new Stores(move).store(node, path.get(path.size() - 1), part, Accessor.LIST));
    move.now.learn(
        node,
        facts -> facts.with(NodeFacts.Trait.ZEROED, facts.has(NodeFacts.Trait.ZEROED) && !whole));
  }

  private static CTerm member(CTerm whole, List<Member> path) {
    CTerm value = whole;
    for (Member member : path) {
      if (!(value.label() instanceof CTerm.Listed listed)) {
        return CTerm.POISON;
      } else if (!listed.members().contains(member)) {
        return listed.zero() ? CTerm.ZERO : CTerm.POISON;
      }
      value = value.part(listed.members().indexOf(member));
    }
    return value;
  }

  private static List<List<Member>> links(Anatomy.Kind kind, CType.Compound struct) {
    List<List<Member>> paths = new ArrayList<>();
    for (Member member : struct.members()) {
      if (kind.links().containsKey(member)) {
        paths.add(List.of(member));
      } else if (member.type() instanceof CType.Compound inner) {
        links(kind, inner)
            .forEach(rest -> paths.add(Stream.concat(Stream.of(member), rest.stream()).toList()));
      }
    }
    return paths;
  }

  void fill(CTerm to, CType type, CTerm filler, CTerm size) {
    CType.Compound struct = covered(to, type, size);
    boolean zero = move.now.range(filler).equals(Range.ZERO);
    if (to.is(CTerm.Form.BLOCK) && zero && struct != null) {
      move.now.revise(
          to, block -> block.labelled(new CTerm.Block(true, ((CTerm.Block) block.label()).lent())));
    } else if (struct != null) {
      new Memory(move)
          .write(
              to,
              CTerm.of(CTerm.Form.FIELDS, new CTerm.Listed(List.of(), zero)),
              struct,
              Accessor.PLAIN);
    } else if (zero
        && new Memory(move).locate(to) instanceof Spot.AtHead head
        && new Solitude(move).initialises(head)) {
      new Solitude(move).initialise(head);
    } else {
      bytes(to, type, size, true);
    }
  }

  void copy(CTerm to, CType toType, CTerm from, CType fromType, CTerm size) {
    if (to.is(CTerm.Form.BLOCK)
        && from.is(CTerm.Form.NODE)
        && !move.plan.anatomy.foreign()
        && move.kind(from).primary()) {
      throw new Lifetimes(move).adopt(to, move.kind(from));
    }
    CType.Compound struct = covered(to, toType, size);
    Memory memory = new Memory(move);
    if (struct != null && struct.equals(covered(from, fromType, size))) {
      memory.locate(to);
      memory.write(to, memory.read(from, struct, Accessor.PLAIN), struct, Accessor.PLAIN);
    } else {
      // The copy would hold pointers to nodes that are no longer followed.
      if (!to.base().is(CTerm.Form.NODE)
          && !move.plan.anatomy.foreign()
          && memory.locate(from) instanceof Spot.InNode in
          && new Values(move).typeAt(from) instanceof CType.Compound source
          && links(move.kind(in.node()), source).stream()
              .anyMatch(path -> path.get(path.size() - 1).type() instanceof CType.Pointer)) {
        throw move.refuse(Refusal.COVERS, in.node().spelling());
      }
      bytes(from, fromType, size, false);
      if (struct != null) {
        memory.write(to, move.run.atom(), struct, Accessor.PLAIN);
      } else {
        bytes(to, toType, size, true);
      }
    }
  }

  /** The struct at an address, if the size is that of all of it, or of it and more. */
  private CType.@Nullable Compound covered(CTerm address, CType type, CTerm size) {
    CType declared = new Values(move).typeAt(address);
    CType at = declared != null ? declared : type.target();
    boolean all =
        size.label().equals(at)
            || (size.label() instanceof Values.Operation sum
                && sum.operator() == Operator.ADD
                && !address.isStep()
                && size.parts().stream().anyMatch(part -> part.label().equals(at)));
    boolean array = address.is(CTerm.Form.DOT) && address.member().type() instanceof CType.Array;
    return all && !array && at instanceof CType.Compound struct ? struct : null;
  }

  /** Memory of a length that is not known. It is taken to stay in the member that it starts at. */
  private void bytes(CTerm address, CType type, CTerm size, boolean writes) {
    Memory memory = new Memory(move);
    Spot spot = memory.locate(address);
    if (spot instanceof Spot.InCell cell) {
      if (new Locator(move.plan).tracks(address, move.now)) {
        throw move.refuse(Refusal.KEPT, cell.cell().name());
      } else if (writes) {
        new Locals(move).overwrite(cell);
      }
      return;
    }
    checkNoHead(address, type.target());
    if (spot instanceof Spot.InNode in) {
      Anatomy.Kind kind = move.kind(in.node());
      CType at = new Values(move).typeAt(address);
      boolean larger =
          size.has(
              part ->
                  (part.is(CTerm.Form.SIZE) && move.plan.holdsLink(kind, (CType) part.label()))
                      || (part.is(CTerm.Form.DOT) && part.base().equals(CTerm.ZERO)));
      boolean covers =
          in.link() != null
              || (at != null && move.plan.holdsLink(kind, at))
              || (larger && !kind.links().isEmpty());
      if (covers
          && writes
          && !address.isStep()
          && in.node().facts().status() == NodeFacts.Status.FRESH
          && at instanceof CType.Compound struct) {
        write(address, move.run.atom(), struct);
        return;
      } else if (covers && (writes || in.link() != null)) {
        throw move.refuse(Refusal.COVERS, in.node().spelling());
      }
      memory.touch(in.node(), address, writes);
    } else {
      memory.use(spot, writes);
      if (writes && spot instanceof Spot.Elsewhere) {
        memory.checkBare(address, type.target());
      }
      if (writes && address.is(CTerm.Form.BLOCK)) {
        move.now.revise(
            address,
            block -> block.labelled(new CTerm.Block(false, ((CTerm.Block) block.label()).lent())));
      }
    }
    if (writes) {
      memory.forget(address);
    }
  }

  /** Whether zeroes over an object only initialise the heads in it. */
  private boolean clears(CTerm address, CType.Compound struct) {
    Solitude solitude = new Solitude(move);
    List<Spot.AtHead> heads = new ArrayList<>();
    heads(address, struct, heads);
    boolean all = heads.stream().allMatch(solitude::initialises);
    if (all) {
      heads.forEach(solitude::initialise);
    }
    return all;
  }

  private void heads(CTerm address, CType type, List<Spot.AtHead> found) {
    Slot slot = new Locator(move.plan).head(address);
    if (slot != null) {
      found.add(new Spot.AtHead(slot, address, null));
    } else if (type.element() instanceof CType.Compound struct && move.plan.holdsHead(struct)) {
      struct.members().forEach(member -> heads(address.dot(member), member.type(), found));
    }
  }

  private void checkNoHead(CTerm address, CType type) {
    if (!move.plan.anatomy.foreign()
        && (move.plan.holdsHead(type) || new Memory(move).locate(address) instanceof Spot.AtHead)) {
      throw move.refuse(Refusal.HEAD_COPIED, address.placeSpelling());
    }
  }

  private void forgetAll() {
    Set<CTerm> places = new LinkedHashSet<>();
    move.now
        .cells
        .values()
        .forEach(
            value ->
                value.visit(
                    part -> {
                      if (part.is(CTerm.Form.LOADED)) {
                        places.add(part.part(0));
                      }
                    }));
    places.forEach(new Memory(move)::forget);
  }

  /** Declares a variable of {@code main} that is or holds a head. */
  void declareShared(CVariable variable, @Nullable CExpr initial) {
    if ((initial != null && !(initial instanceof CExpr.Constant zero && zero.value() == 0))
        || move.is(Stride.Mark.ESCAPED)
        || (move.now.marks.stream().anyMatch(Stores.Filled.class::isInstance)
            && !move.now.marks.add(variable))) {
      throw move.refuse(Refusal.HEAD_COPIED, variable);
    }
    move.now.marks.add(variable);
  }

  /** A value from the initializer of such a variable. */
  void initialise(Spot.AtHead head, CTerm value) {
    if (head.step() == null && !value.equals(CTerm.ZERO)) {
      new Stores(move).store(head, value, Accessor.PLAIN);
    } else if (!value.equals(CTerm.ZERO) && !value.equals(head.address())) {
      throw move.refuse(Refusal.RAW_STORE);
    }
  }
}
