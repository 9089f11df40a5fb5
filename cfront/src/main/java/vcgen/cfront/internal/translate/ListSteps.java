package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.structures.ListTypes;
import vcgen.cfront.internal.tree.Accessor;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.program.Action;

/** The intrinsics for lists. A head on the stack is a local variable that holds the first node. */
record ListSteps(Stride move) {
  /** The node that an address is the entry of, if it is one. A stranger needs a clause first. */
  private Spot.@Nullable InNode entry(CTerm address, Clause.Word role) {
    Memory memory = new Memory(move);
    Spot spot = memory.locate(address);
    if (spot instanceof Spot.InNode in && in.link() != null) {
      return in;
    } else if (spot instanceof Spot.InStranger stranger && stranger.link() != null) {
      throw new StrangerUses(move).need(stranger.stranger(), stranger.kind(), role);
    } else if (spot instanceof Spot.AtHead
        || (spot instanceof Spot.InCell && new Locator(move.plan).tracks(address, move.now))) {
      throw move.refuse(Refusal.HEAD_AS_ENTRY);
    } else if (spot instanceof Spot.InCell cell) {
      new Locals(move).escape(cell.cell());
    }
    memory.use(spot, true);
    return null;
  }

  void enlist(CTerm address) {
    if (new Memory(move).locate(address) instanceof Spot.InNode in && in.link() == null) {
      throw move.refuse(
          Refusal.TWO_CONTAINERS,
          in.node().spelling(),
          address.is(CTerm.Form.DOT) ? address.member().name() : address.placeSpelling());
    }
    entry(address, Clause.Word.TAKES);
  }

  boolean isEntry(CTerm address) {
    Spot spot = new Memory(move).locate(address);
    if (spot instanceof Spot.InNode in && in.link() != null) {
      move.settle(in.node());
      return true;
    }
    return spot instanceof Spot.InStranger stranger && stranger.link() != null;
  }

  void reset(CTerm address) {
    Spot spot = new Memory(move).locate(address);
    if (spot instanceof Spot.AtHead head) {
      Solitude solitude = new Solitude(move);
      if (solitude.initialises(head)) {
        solitude.initialise(head);
      } else {
        new Stores(move)
            .store(
                new Spot.AtHead(
                    head.slot(),
                    head.address(),
                    move.plan.file.lists().forward(head.slot().type())),
                CTerm.ZERO,
                Accessor.LIST);
      }
    } else if (spot instanceof Spot.InCell cell) {
      CType type = Objects.requireNonNull(cell.cell().variable()).type();
      Member forward =
          cell.path().isEmpty() && cell.exact() ? move.plan.file.lists().forward(type) : null;
      if (forward == null) {
        new Locals(move).overwrite(cell);
      } else {
        new Locals(move)
            .write(
                new Spot.InCell(cell.cell(), List.of(forward), true),
                move.plan.file.lists().isCircular(type) ? address : CTerm.ZERO,
                forward.type());
      }
    } else {
      Spot.InNode in = entry(address, Clause.Word.TAKES);
      if (in != null) {
        Member link = Objects.requireNonNull(in.link());
        new Stores(move)
            .store(
                in.node(),
                link,
                move.plan.file.lists().isCircular(link.type()) ? CTerm.POISON : CTerm.ZERO,
                Accessor.LIST);
        move.now.learn(in.node(), facts -> facts.with(NodeFacts.Trait.IDLE, isOnlyEntry(in)));
      }
    }
  }

  private boolean isOnlyEntry(Spot.InNode in) {
    return move.kind(in.node()).links().values().stream()
            .filter(target -> target.entry() != null)
            .count()
        == 1;
  }

  CTerm idle(CTerm address) {
    Memory memory = new Memory(move);
    Spot spot = memory.locate(address);
    memory.use(spot, false);
    if (spot instanceof Spot.InNode in && in.link() != null) {
      if (in.node().facts().has(NodeFacts.Trait.IDLE)) {
        return CTerm.ONE;
      }
      move.now.learn(in.node(), facts -> facts.with(NodeFacts.Trait.DOUBTED, true));
    } else if (spot instanceof Spot.InStranger) {
      move.now.marks.add(NodeFacts.Trait.DOUBTED);
    }
    return move.run.atom();
  }

  void unlink(CTerm address, boolean ifLinked) {
    if (new Memory(move).locate(address) instanceof Spot.AtHead) {
      throw move.fault(Misuse.LIST_END, move.place.text());
    }
    Spot.InNode in = entry(address, Clause.Word.REMOVES);
    if (in == null) {
      return;
    }
    CTerm node = in.node();
    NodeFacts facts = node.facts();
    Member link = Objects.requireNonNull(in.link());
    if (facts.has(NodeFacts.Trait.IDLE)
        && (ifLinked || move.plan.file.lists().isCircular(link.type()))) {
      new Memory(move).touch(node, address, true);
    } else if (facts.status() == NodeFacts.Status.DETACHED) {
      new Teardown(move).unlinkDetached(node, address);
    } else if (node.origin().base().is(CTerm.Form.LOCAL) && link.equals(facts.entry())) {
      unlinkLocal(node, link);
    } else {
      boolean sure =
          facts.has(NodeFacts.Trait.LOCKED) || facts.status() == NodeFacts.Status.PUBLISHED;
      boolean doubted =
          facts.has(NodeFacts.Trait.DOUBTED) || move.now.marks.contains(NodeFacts.Trait.DOUBTED);
      if (!sure && (doubted || (ifLinked && facts.status() != NodeFacts.Status.GIVEN))) {
        throw move.refuse(Refusal.RECHECKED, node.spelling());
      }
      checkShared(node, link);
      new Protections(move).update(node.origin(), true);
      move.emit(new Action.Unlink(node.variable(), move.plan.field(move.kind(node), link)));
      new Stores(move).left(node);
    }
  }

  private void checkShared(CTerm node, Member link) {
    if (move.plan.anatomy.heads().values().stream().noneMatch(target -> link.equals(target.entry()))
        || (node.origin().base().is(CTerm.Form.LOCAL) && link.equals(node.facts().entry()))) {
      throw move.refuse(Refusal.PRIVATE_LIST);
    }
  }

  /** Only the first entry can leave a private list, as no other has a known predecessor. */
  private void unlinkLocal(CTerm node, Member link) {
    CTerm head = node.origin();
    Member forward =
        Objects.requireNonNull(
            move.plan.file.lists().forward(Objects.requireNonNull(new Values(move).typeAt(head))));
    Memory memory = new Memory(move);
    CTerm first = memory.read(head.dot(forward), forward.type(), Accessor.LIST).base();
    if (!first.is(CTerm.Form.NODE)) {
      throw move.refuse(Refusal.PRIVATE_LIST);
    } else if (!first.identity().equals(node.identity())) {

      move.require(first.variable(), node.variable(), Refusal.PRIVATE_LIST.trap(move.place.span()));
    }
    memory.write(
        head.dot(forward),
        new Loads(move).load(node, link, Accessor.LIST),
        forward.type(),
        Accessor.LIST);
  }

  void displace(CTerm address, CTerm other, int accessor) {
    Spot.InNode in = entry(address, Clause.Word.REMOVES);
    if (in == null) {
      new Lending(move).keep(other, CType.Plain.UNKNOWN);
      return;
    }
    CTerm old = in.node();
    Member link = Objects.requireNonNull(in.link());
    Anatomy.Target target = Objects.requireNonNull(move.kind(old).links().get(link));
    Stores stores = new Stores(move);
    CTerm node = stores.stored(other, target, link.toString(), null);
    if (node == null || !node.is(CTerm.Form.NODE)) {
      throw move.refuse(Refusal.NOT_A_NODE, link);
    }
    checkShared(old, link);
    new Protections(move).update(old.origin(), true);
    stores.publish(
        node,
        old.origin(),
        target,
        accessor,
        (variable, plain) -> new Action.Displace(old.variable(), node.variable(), plain),
        true);
    // To insert before an entry is to store it in the new node first, which forgets its source.
    if (!old.source().equals(CTerm.UNKNOWN) || old.facts().status() == NodeFacts.Status.GIVEN) {
      stores.left(old);
    }
  }

  void writeLocal(Spot.InCell cell, CTerm address, CTerm value, CType type, int accessor) {
    Member last = cell.path().isEmpty() ? null : cell.path().get(cell.path().size() - 1);
    ListTypes lists = move.plan.file.lists();
    Locator locator = new Locator(move.plan);
    boolean link = last != null && lists.isList(last.owner());
    boolean tracked =
        locator.tracks(value, move.now) || (link && locator.tracks(address, move.now));
    if ((link && tracked && !Accessor.has(accessor, Accessor.LIST | Accessor.INITIAL))
        || (lists.isList(type) && tracked)) {
      throw move.refuse(Refusal.RAW_STORE);
    }
    new Locals(move).write(cell, value, type);
    CTerm node = value.base();
    if (link && node.is(CTerm.Form.NODE) && value.is(CTerm.Form.DOT) && node.facts().solid()) {
      CTerm head = address.part(0);
      move.now.revise(
          node,
          held ->
              held.labelled(
                      held.facts()
                          .through(value.member())
                          .with(
                              held.facts().status() == NodeFacts.Status.FRESH
                                  ? NodeFacts.Status.PRIVATE
                                  : held.facts().status()))
                  .withPart(2, head));
    }
  }
}
