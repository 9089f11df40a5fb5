package vcgen.cfront.internal.translate;

import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.Accessor;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Var;

/** Translates stores to heads and links. */
record Stores(Stride move) {
  /** The mark of a path on which it has given this head a node. */
  record Filled(Slot head) {}

  /** The mark of a path on which it has initialised this head. */
  record Initialised(Slot head) {}

  /** The label of a note: this link of the fresh node in it holds the error pointer in it. */
  record Failed(Member link) {}

  void store(Spot.AtHead head, CTerm value, int accessor) {
    Slot slot = head.slot();
    CTerm node =
        stored(
            value,
            move.plan.target(slot),
            slot.toString(),
            move.plan.anatomy.sentinels().get(slot));
    Solitude solitude = new Solitude(move);
    boolean blind =
        head.step() == null
            && move.now.nodes().stream().noneMatch(held -> held.source().same(head.address()));
    move.run.seen.stored.add(slot);
    CTerm object = head.address().base();
    if (blind
        && !move.plan.surveying
        && object.is(CTerm.Form.LOADED)
        && move.now.nodes().stream()
            .anyMatch(
                held ->
                    held.same(object.part(0).base())
                        && slot.equals(new Locator(move.plan).head(held.source())))) {
      throw move.refuse(Refusal.BACK_POINTER, head.address().placeSpelling());
    } else if (blind && solitude.initialises(head) && (node == null || !node.is(CTerm.Form.NODE))) {
      solitude.initialise(head);
      return;
    }
    Var root = solitude.enter(head);
    new Protections(move).update(head.address(), true);
    if (node == null || (node.is(CTerm.Form.NODE) && !node.facts().solid())) {
      if (!move.is(Stride.Mark.TEARDOWN)) {
        move.run.seen.nulled.add(slot);
      }
    } else if (solitude.isEarly(head.address())) {
      move.run.seen.setEarly.add(slot);
    }
    Field field = move.plan.field(slot);
    Var old = blind && solitude.initialises(head) ? solitude.evict(head, root) : null;
    boolean callers =
        node != null
            && slot.inObject()
            && !move.plan.file.strict()
            && !move.plan.neverNull.contains(slot)
            && new Locking(move).held().stream().allMatch(Locking.Held::lent)
            && !move.is(Stride.Mark.ALONE)
            && !move.now.marks.contains(new Filled(slot));
    if (blind
        && !solitude.initialises(head)
        && (callers
            || (move.plan.isLent(field.target())
                && (node == null
                    || slot.isArray()
                    || !move.now.marks.contains(new Filled(slot)))))) {
      overwriteLent(head, node != null);
    }
    new Teardown(move).overwrite(head);
    publish(
        node,
        head.address(),
        move.plan.target(slot),
        accessor,
        (variable, plain) -> new Action.Store(root, field, variable, plain),
        true);
    if (old != null) {
      move.note(new Action.Give(old, false, true));
    }
    if (node != null && (solitude.isEarly(head.address()) || solitude.initialises(head))) {
      move.now.marks.add(new Filled(slot));
    }
    unlinked(head.address(), node);
  }

  /** A slot that the caller controls is filled only while it is empty; a lent node goes back. */
  private void overwriteLent(Spot.AtHead head, boolean fills) {
    CTerm old = new Loads(move).load(head, Accessor.ONCE);
    if (fills) {
      move.assume(
          "empty",
          "`" + head.slot() + "` is empty when `" + move.run.promise.function + "` overwrites it");
      move.note(new Action.Compare(old.variable(), null, true));
      move.now.marks.add(new Filled(head.slot()));
    } else {
      new Strangers(move).owe(old);
    }
  }

  void store(CTerm base, Member link, CTerm value, int accessor) {
    Anatomy.Kind kind = move.kind(base);
    Anatomy.Target target = Objects.requireNonNull(kind.links().get(link));
    NodeFacts facts = base.facts();
    Range range = move.now.range(value);
    if (range.within(Range.ERRORS.or(Range.ZERO))
        && range.only() == null
        && !range.within(Range.ERRORS)) {
      Stride none = move.fork();
      none.now.next = move.index;
      none.now.narrow(value, Range.ZERO);
      move.now.narrow(value, Range.ERRORS);
    }
    Cell failure = Cell.note("failed " + link);
    CTerm known = move.now.cells.get(failure);
    boolean fails =
        facts.status() == NodeFacts.Status.FRESH
            && move.now.range(value).within(Range.ERRORS)
            && known == null;
    CTerm node = fails ? CTerm.POISON : stored(value, target, link.toString(), null);
    if (fails) {
      move.now.cells.put(
          failure,
          CTerm.of(
              CTerm.Form.TAG,
              new Failed(link),
              CTerm.of(CTerm.Form.APPLY, "", base.identity()),
              value));
    } else if (known != null && known.part(0).part(0).same(base)) {
      move.now.cells.remove(failure);
    }
    boolean shared =
        facts.shared()
            && !base.origin().base().is(CTerm.Form.LOCAL)
            && (target.entry() == null || facts.entry() == null || link.equals(facts.entry()));
    Protections protections = new Protections(move);
    protections.follow(base);
    if (shared) {
      protections.update(base.origin(), false);
      if (!move.plan.anatomy.kind(target.kind()).primary()) {
        move.plan.replacedParts.add(link);
        if (move.now.notes(Locking.Held.class).stream()
            .anyMatch(note -> note.getValue().part(0).base().same(base))) {
          move.plan.shelteredParts.put(link, Plan.Shelter.LOCK);
        }
      }
    } else if (facts.status() != NodeFacts.Status.FRESH) {
      protections.maybeUpdate();
      new Solitude(move)
          .hasty(
              base,
              facts.status() == NodeFacts.Status.UNLINKED
                  && (target.entry() == null || link.equals(facts.entry())));
    }
    publish(
        node,
        base.origin(),
        target,
        accessor,
        (variable, plain) ->
            new Action.Store(base.variable(), move.plan.field(kind, link), variable, plain),
        shared);
    move.now.learn(
        base,
        held ->
            held.solidified()
                .with(
                    NodeFacts.Trait.IDLE,
                    held.has(NodeFacts.Trait.IDLE) && target.entry() == null));
    if (shared) {
      unlinked(base.dot(link), node);
    }
  }

  /** Emits a store of a node, of null or of garbage, and notes where the node now is. */
  void publish(
      @Nullable CTerm node,
      CTerm origin,
      Anatomy.Target target,
      int accessor,
      BiFunction<@Nullable Var, Boolean, Action> action,
      boolean shared) {
    boolean fenced = move.now.marks.remove(Stride.Mark.FENCED) && shared;
    boolean plain = !Accessor.has(accessor, Accessor.RELEASE) && !fenced;
    boolean real = node != null && node.is(CTerm.Form.NODE);
    if (node != null
        && real
        && target.entry() == null
        && node.facts().status() == NodeFacts.Status.GIVEN
        && move.plan.isCounted(move.kind(node))) {
      throw move.refuse(Refusal.SHARED, node.spelling());
    }
    move.emit(
        action.apply(
            node == null
                ? null
                : node.is(CTerm.Form.NODE) ? node.variable() : move.garbage(target.kind()),
            plain));
    if (node == null || !real) {
      return;
    }
    NodeFacts.Status was = node.facts().status();
    if (node.facts().has(NodeFacts.Trait.UNCOUNTED) && shared) {
      throw move.refuse(Refusal.COUNT, node.spelling(), "not set to one before it is published");
    } else if (move.now.notes(Failed.class).stream()
        .anyMatch(note -> note.getValue().part(0).part(0).same(node))) {
      throw move.refuse(Refusal.NOT_A_NODE, node.spelling());
    } else if (was != NodeFacts.Status.LINKED && was != NodeFacts.Status.PUBLISHED && shared) {
      new Solitude(move).hasty(origin, plain);
      new BackPointers(move).published(node, origin);
    }
    if (!shared) {
      new BackPointers(move).lost(move.kind(node));
    }
    boolean onStack = origin.base().is(CTerm.Form.LOCAL);
    NodeFacts.Status status =
        shared
            ? was == NodeFacts.Status.LINKED ? was : NodeFacts.Status.PUBLISHED
            : was == NodeFacts.Status.FRESH ? NodeFacts.Status.PRIVATE : was;
    move.now.revise(
        node,
        held -> {
          CTerm moved = held.labelled(held.facts().with(status)).withPart(3, CTerm.UNKNOWN);
          return (shared || onStack) && held.facts().solid()
              ? moved.labelled(moved.facts().through(target.entry())).withPart(2, origin.detached())
              : moved;
        });
  }

  /** What a link gets for a C value: a node, null, or a term that stands for garbage. */
  @Nullable CTerm stored(
      CTerm value, Anatomy.Target target, String link, @Nullable CVariable sentinel) {
    Anatomy.Kind kind = move.plan.anatomy.kind(target.kind());
    Member entry = target.entry();
    Locator locator = new Locator(move.plan);
    CTerm pointer = entry == null ? value : value.outer(entry);
    if (value.is(CTerm.Form.POISON) || value.is(CTerm.Form.UNSET)) {
      return value;
    } else if (pointer.is(CTerm.Form.NODE) && pointer.variable().struct().equals(kind.name())) {
      if (entry == null
          && (pointer.facts().entry() != null
              || !pointer
                  .end()
                  .equals(sentinel == null ? CTerm.ZERO : CTerm.of(CTerm.Form.GLOBAL, sentinel)))) {
        move.settle(pointer);
      }
      return pointer;
    } else if ((value.is(CTerm.Form.GLOBAL) && value.label().equals(sentinel))
        || (entry != null
            && (locator.head(value) != null
                || (value.base().is(CTerm.Form.LOCAL) && !value.isStep())
                || value.equals(CTerm.UNKNOWN)))) {
      return null;
    } else if (move.now.range(value).equals(Range.ZERO)) {
      if (sentinel != null) {
        throw move.refuse(Refusal.SENTINEL, link);
      }
      return null;
    } else if (pointer.base().is(CTerm.Form.NODE)) {
      move.settle(pointer.base());
    }
    if (locator.tracks(pointer, move.now)
        || pointer.base().is(CTerm.Form.LOCAL)
        || locator.isStatic(pointer)
        || move.now.range(pointer).and(Range.ADDRESSES).isEmpty()
        || (entry != null && pointer.is(CTerm.Form.OUTER) && !value.is(CTerm.Form.PARAMETER))) {
      throw move.refuse(Refusal.NOT_A_NODE, link);
    }
    throw new StrangerUses(move).need(pointer, kind, Clause.Word.TAKES);
  }

  /** The node that was loaded from an address has left, if something else is stored there. */
  private void unlinked(CTerm address, @Nullable CTerm replacement) {
    for (CTerm held : move.now.nodes()) {
      if (held.source().same(address)
          && held.facts().shared()
          && (replacement == null || !replacement.same(held))) {
        left(held);
      }
    }
  }

  void left(CTerm node) {
    new Strangers(move).owe(node);
    move.plan.unlinksFound |=
        node.facts().status() == NodeFacts.Status.LINKED
            && !new Strangers(move).isGiven(node)
            && !new Solitude(move).mayBeTeardown();
    move.plan.weak |=
        node.facts().has(NodeFacts.Trait.DEAD) && node.facts().status() == NodeFacts.Status.GIVEN;
    move.now.revise(
        node,
        held ->
            held.labelled(held.facts().with(NodeFacts.Status.UNLINKED)).withPart(3, CTerm.UNKNOWN));
  }
}
