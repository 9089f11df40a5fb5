package vcgen.frontend.inference;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Mode;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Stake;

/**
 * T-Splice, of which the paper's store rules are cases: one store publishes any private tree, keeps
 * any subtrees of what the field held, and leaves the rest to the thread.
 */
record SpliceRule(Crossing crossing, Shape shape) {
  Proof store(Action.Store store) {
    int base = shape.valueOf(store.base());
    int value = shape.valueOf(store.value());
    Field field = store.field();
    Node.Held held = shape.held(base);
    if (held != null) {
      return writeOwn(store, held);
    }
    crossing.context.clues().followed.add(field);
    if (!new Protection(crossing, shape).guards(base) || shape.layout().isHidden(field)) {
      return unguarded(store, value);
    }
    return Fields.choice(shape, base, field)
        .map(choice -> crossing.split(shape, choice))
        .or(() -> shape.child(base, field).map(old -> splice(old, value, store.plain())))
        .orElseGet(() -> Fields.peek(crossing, shape, base, field));
  }

  Proof unlink(Action.Unlink unlink) {
    int node = shape.valueOf(unlink.base());
    crossing.context.clues().followed.add(unlink.field());
    return unlessDisplaceable(unlink.base())
        .or(
            () ->
                Fields.choice(shape, node, unlink.field())
                    .map(choice -> crossing.split(shape, choice)))
        .or(() -> shape.child(node, unlink.field()).map(next -> splice(node, next, false)))
        .orElseGet(() -> Fields.peek(crossing, shape, node, unlink.field()));
  }

  Proof displace(Action.Displace displace) {
    return unlessDisplaceable(displace.base())
        .orElseGet(
            () ->
                splice(
                    shape.valueOf(displace.base()),
                    shape.valueOf(displace.value()),
                    displace.plain()));
  }

  private Optional<Proof> unlessDisplaceable(Var variable) {
    int id = shape.valueOf(variable);
    if (shape.held(id) != null) {
      return Optional.of(
          crossing.fault(
              Fault.NOT_LINKED, Rule.UNLINK, Leaks.detachedAt(shape, id), variable.name()));
    } else if (shape.isRoot(id) || !shape.node(id).fields().isEmpty()) {
      return Optional.of(crossing.fault(Fault.NOT_LINKED, Rule.UNLINK, List.of(), variable.name()));
    } else if (!shape.inTree(id)) {
      return Optional.of(
          crossing.fault(Fault.UNLINKS_UNGUARDED, Rule.UNLINK, List.of(), variable.name()));
    }
    Link link = shape.link(id);
    return link.isStep() && link.first().size() > 1
        ? Optional.of(
            crossing.split(shape, new Condition.Points(link.parent(), link.first().first(), id)))
        : Optional.empty();
  }

  /** T-WriteFH, and its relatives for freeable nodes and hidden fields. */
  private Proof writeOwn(Action.Store store, Node.Held held) {
    int base = shape.valueOf(store.base());
    int value = shape.valueOf(store.value());
    Field field = store.field();
    if (shape.layout().isPart(field) && CountRules.isInUse(shape, base)) {
      return failure(Fault.PART_IN_USE, place(store));
    } else if (held.status() == Node.Status.UNLINKED && !shape.layout().isHidden(field)) {
      crossing.context.clues().wantsHidden.add(field);
      return shape.exclusion.alone()
          ? new Protection(crossing, shape).expire()
          : failure(Fault.WRITES_UNLINKED, shape.name(base));
    }
    shape.editFields(base, fields -> fields.put(field, shape.isNull(value) ? Env.NULL : value));
    return crossing.act(Rule.WRITE_FH, Ghost.NONE, shape);
  }

  private String place(Action.Store store) {
    return Wording.member(crossing.context.program(), store.base().name(), store.field());
  }

  private Proof failure(Fault fault, String name) {
    return crossing.fail(
        crossing.error(fault, Rule.WRITE_FH, name), Rule.WRITE_FH, Ghost.NONE, shape);
  }

  /** An update that starts by loading the old value is blamed from that load on. */
  private Proof unguarded(Action.Store update, int value) {
    Site site = crossing.edge.site();
    for (int target :
        shape.held(value) == null ? List.<Integer>of() : shape.node(value).targets()) {
      Loss loss = target == Env.NULL ? null : shape.origin(target).loss();
      if (loss != null && loss.cause() == Loss.Cause.UNPROTECTED && shape.mode() == Mode.WRITE) {
        site = loss.site();
      }
    }
    List<Diagnostic.Related> store =
        site.equals(crossing.edge.site())
            ? List.of()
            : List.of(new Diagnostic.Related(crossing.edge.site().span(), "it is changed here"));
    Fault fault = shape.mode() == Mode.WRITE ? Fault.WRONG_LOCK : Fault.READER_WRITES;
    return new Proof.Failed(
        fault.at(
            crossing.context.program(),
            site,
            Rule.UNLINK,
            store,
            place(update),
            new Advice(crossing, shape).guardOf(update.field())),
        new Proof.Act(Rule.UNLINK, Ghost.NONE, Next.End.FAULTED));
  }

  /** The field that holds {@code old} gets {@code value}. */
  private Proof splice(int old, int value, boolean plain) {
    Link place = shape.link(old);
    Field field = place.isStep() ? place.first().first() : null;
    Clues clues = crossing.context.clues();
    clues.vote(shape, old, crossing.edge.site(), true);
    if (shape.same(old, value)) {
      return crossing.act(Rule.WRITE_SAME, Ghost.NONE, shape);
    }
    String struct = shape.node(old).struct();
    clues.changed.addAll(
        field != null ? Set.of(field) : shape.layout().where(any -> any.target().equals(struct)));
    Entering entering = new Entering(crossing, shape, old);
    Leaving leaving = new Leaving(crossing, shape, old, entering.kept);
    Settling settling = new Settling(crossing, shape);
    return entering
        .survey(field, value)
        .or(() -> leaving.survey(old))
        .map(stopped -> Rehearsal.of(stopped, crossing, shape, old, value))
        .or(() -> field != null ? settling.field(place.parent(), field, old) : settling.node(old))
        .orElseGet(() -> perform(old, value, entering, leaving, plain));
  }

  private Proof perform(int old, int value, Entering entering, Leaving leaving, boolean plain) {
    Link place = shape.link(old);
    String published = shape.name(value);
    Protection protection = new Protection(crossing, shape);
    for (int id : leaving.doubtful()) {
      List<Integer> below =
          shape.allLinked().stream().filter(other -> Aliasing.isWithin(shape, id, other)).toList();
      if (below.stream().anyMatch(other -> shape.stakes.has(Stake.Kind.CLAIM, other))) {
        return failure(Fault.LEFT_AT_ZERO, shape.name(id));
      }
      below.forEach(other -> shape.stakes.drop(Stake.Kind.RESERVED, other));
      protection.demote(id, Loss.Cause.CUT_OFF);
    }
    SortedMap<Integer, Integer> tokens = new TreeMap<>();
    for (int id : entering.added) {
      if (shape.layout().isWeak(shape.node(id).struct())) {
        tokens.put(shape.stakes.add(Stake.Kind.TOKEN, id, "").slot(), id);
      }
    }
    Ghost ghost =
        new Ghost.Splice(
            leaving.isEmpty() ? Env.NULL : old,
            Stream.concat(entering.added.stream(), entering.kept.stream()).toList(),
            Branch.hangs(shape, entering.branches),
            leaving.singles,
            leaving.severed(),
            tokens);
    SortedSet<Field> ways = entering.fields();
    widenRuns(old, entering.kept, ways);
    leaving.detach(place.then(Link.repetition(old, ways)));
    if (shape.isNull(old)) {
      shape.redirect(old, Env.NULL);
    }
    // A null that hung from what has left is no symbolic node any more.
    entering.attach(shape.nodes.containsKey(value) ? value : Env.NULL, place);
    Rule rule =
        entering.added.isEmpty() ? Rule.UNLINK : leaving.isEmpty() ? Rule.INSERT : Rule.REPLACE;
    Proof proof = crossing.mutate(rule, ghost, shape);
    return plain && !entering.added.isEmpty() && !shape.exclusion.alone()
        ? new Proof.Failed(crossing.error(Fault.PLAIN_PUBLISH, rule, published), proof)
        : proof;
  }

  /** A run of steps that may pass the changed field may now take the fields of the new nodes. */
  private void widenRuns(int old, List<Integer> kept, SortedSet<Field> ways) {
    for (int id : shape.allLinked()) {
      Link link = shape.link(id);
      if (!link.isStep()
          && !shape.isRoot(id)
          && !Aliasing.isWithin(shape, id, old)
          && kept.stream().noneMatch(top -> Aliasing.isWithin(shape, top, link.parent()))) {
        SortedSet<Field> rest = new TreeSet<>(link.rest());
        rest.addAll(ways);
        shape.relink(id, new Link(link.parent(), link.length(), link.first(), rest));
      }
    }
  }
}
