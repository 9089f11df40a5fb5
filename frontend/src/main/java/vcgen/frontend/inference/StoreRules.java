package vcgen.frontend.inference;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;

/** Tells which rule a store {@code x.f = v} falls under, and checks its premises. */
final class StoreRules {
  private final Crossing crossing;
  private final Shape shape;
  private final int base;
  private final Field field;
  private final int value;

  private StoreRules(Crossing crossing, Shape shape, Action.Store store) {
    this.crossing = crossing;
    this.shape = shape;
    this.base = shape.valueOf(store.base());
    this.field = store.field();
    this.value = shape.valueOf(store.value());
  }

  static Proof derive(Crossing crossing, Shape shape, Action.Store store) {
    StoreRules rules = new StoreRules(crossing, shape, store);
    Node.Held target = shape.held(rules.base);
    if (target != null) {
      return target.status() == Node.Status.FRESH ? rules.writeFresh() : rules.writeDetached();
    } else if (!shape.inTree(rules.base)) {
      return crossing.fault(
          Fault.READER_WRITES,
          Rule.UNLINK,
          List.of(),
          store.base().name() + "." + store.field().name());
    }
    return Fields.choice(shape, rules.base, rules.field)
        .map(choice -> crossing.split(shape, choice))
        .or(() -> shape.child(rules.base, rules.field).map(rules::overwrite))
        .orElseGet(() -> Fields.peek(crossing, shape, rules.base, rules.field));
  }

  /** T-WriteFH. */
  private Proof writeFresh() {
    Node.Held target = shape.held(value);
    if (target != null) {
      return plainFailure(
          target.status() == Node.Status.FRESH ? Fault.FRESH_TO_FRESH : Fault.RELINKED,
          Rule.WRITE_FH,
          value);
    } else if (value == Env.ROOT) {
      return plainFailure(Fault.CYCLE, Rule.WRITE_FH, value);
    } else if (!shape.inTree(value) && !shape.isNull(value)) {
      return plainFailure(Fault.READER_LINKS, Rule.WRITE_FH, value);
    } else if (shape.inTree(value) && Aliasing.mayAlias(shape, value, Env.ROOT)) {
      return crossing.split(shape, new Condition.Same(value, Env.ROOT));
    }
    shape.editFields(base, fields -> fields.put(field, shape.inTree(value) ? value : Env.NULL));
    return crossing.act(Rule.WRITE_FH, Ghost.NONE, shape);
  }

  private Proof writeDetached() {
    return plainFailure(
        new Advice(crossing, shape).reused(base, Fault.WRITES_UNLINKED), Rule.WRITE_FH, base);
  }

  private Proof overwrite(int old) {
    Node.Held held = shape.held(value);
    if (shape.same(old, value)) {
      return crossing.act(Rule.WRITE_SAME, Ghost.NONE, shape);
    } else if (held != null && held.status() != Node.Status.FRESH) {
      return plainFailure(
          new Advice(crossing, shape).reused(value, Fault.RELINKED), Rule.INSERT, value);
    } else if (held != null) {
      return publish(old, held);
    } else if (shape.isNull(value) && shape.nullness(old) == Nullness.MAYBE) {
      return crossing.split(shape, new Condition.Same(old, Env.NULL));
    } else if (shape.isNull(value) || Aliasing.isWithin(shape, old, value)) {
      return new Settling(crossing, shape).node(old).orElseGet(() -> unlink(old));
    }
    Rule nearest = shape.isNull(old) ? Rule.LINK_NULL : Rule.UNLINK;
    return crossing.fail(misplaced(value, nearest), nearest, Ghost.NONE, shape);
  }

  /** T-UnlinkH. */
  private Proof unlink(int old) {
    Ghost ghost = new Ghost.Unlink(old);
    if (!shape.isNull(value)
        && !(shape.link(value).parent() == old && shape.link(value).isStep())) {
      return detachFailure(
          crossing.error(Fault.SKIPS_NODES, Rule.UNLINK, shape.name(old), shape.name(value)),
          Rule.UNLINK,
          ghost,
          old);
    }
    for (Field other : fieldsOf(old)) {
      if (shape
          .child(old, other)
          .filter(child -> child == value || shape.isNull(child))
          .isEmpty()) {
        String name = shape.name(old);
        return detachFailure(
            crossing.error(Fault.LOSES_SUBTREE, Rule.UNLINK, name, name + "." + other.name()),
            Rule.UNLINK,
            ghost,
            old);
      }
    }
    return freshParent(old, Rule.UNLINK, ghost)
        .orElseGet(() -> crossing.mutate(Rule.UNLINK, ghost, surgery().unlink(old)));
  }

  private Proof publish(int old, Node.Held fresh) {
    List<Field> set =
        fresh.fields().keySet().stream().filter(own -> !shape.isNull(target(own))).toList();
    Optional<Field> toOld =
        fresh.fields().keySet().stream().filter(own -> target(own) == old).findFirst();
    if (set.stream().allMatch(own -> toOld.equals(Optional.of(own)))
        && (toOld.isPresent() || shape.isNull(old))) {
      return insert(old, toOld.orElse(field));
    } else if (toOld.isPresent() || shape.isNull(old)) {
      Field stray =
          set.stream().filter(own -> !toOld.equals(Optional.of(own))).findFirst().orElseThrow();
      Diagnostic error = misplaced(target(stray), Rule.INSERT);
      markPublished();
      return crossing.fail(error, Rule.INSERT, new Ghost.Insert(toOld.orElse(stray)), shape);
    } else if (shape.nullness(old) == Nullness.MAYBE) {
      return crossing.split(shape, new Condition.Same(old, Env.NULL));
    }
    return new Settling(crossing, shape).node(old).orElseGet(() -> replace(old, set));
  }

  /** T-Insert and T-LinkF-Null. */
  private Proof insert(int old, Field below) {
    Optional<Proof> first = new Settling(crossing, shape).field(base, field, old);
    if (first.isPresent()) {
      return first.get();
    }
    return crossing.mutate(
        shape.isNull(old) ? Rule.LINK_NULL : Rule.INSERT,
        new Ghost.Insert(below),
        surgery().insert(old, below));
  }

  /** T-Replace. */
  private Proof replace(int old, List<Field> set) {
    Ghost ghost = new Ghost.Replace(old);
    List<Field> wrong =
        fieldsOf(old).stream()
            .filter(
                own ->
                    shape.child(old, own).filter(child -> shape.same(child, target(own))).isEmpty())
            .toList();
    if (wrong.isEmpty()) {
      return freshParent(old, Rule.REPLACE, ghost)
          .orElseGet(() -> crossing.mutate(Rule.REPLACE, ghost, surgery().replace(old)));
    }
    Diagnostic error =
        crossing.error(
            shape.name(value).equals(Wording.NEW) ? Fault.NEW_NOT_COPIED : Fault.NOT_COPIED,
            Rule.REPLACE,
            shape.name(value),
            shape.name(old),
            wrong.get(0).name());
    for (Field own : wrong.stream().filter(set::contains).toList()) {
      int target = target(own);
      if (!Aliasing.isWithin(shape, old, target)
          || set.stream().filter(other -> target(other) == target).count() > 1) {
        error = misplaced(target, Rule.REPLACE);
      } else if (shape.link(target).parent() == old && shape.link(target).isStep()) {
        error =
            crossing.error(
                Fault.MOVED_CHILD,
                Rule.REPLACE,
                shape.name(value),
                shape.name(old),
                shape.name(target));
      }
    }
    markPublished();
    return detachFailure(error, Rule.REPLACE, ghost, old);
  }

  private Optional<Proof> freshParent(int old, Rule rule, Ghost ghost) {
    return shape.allHeld().entrySet().stream()
        .filter(
            entry ->
                entry.getValue().status() == Node.Status.FRESH
                    && entry.getValue().fields().containsValue(old))
        .map(Map.Entry::getKey)
        .findFirst()
        .map(
            fresh -> {
              Diagnostic error =
                  crossing.error(Fault.FRESH_PARENT, rule, shape.name(old), shape.name(fresh));
              if (rule == Rule.REPLACE) {
                markPublished();
              }
              return detachFailure(error, rule, ghost, old);
            });
  }

  private Diagnostic misplaced(int target, Rule rule) {
    return crossing.error(
        Aliasing.isWithin(shape, target, base) ? Fault.CYCLE : Fault.SECOND_PARENT,
        rule,
        shape.name(target));
  }

  private Proof detachFailure(Diagnostic error, Rule rule, Ghost ghost, int old) {
    shape.nodes.put(old, new Node.Held(field.target(), Node.Status.UNLINKED, new TreeMap<>()));
    return crossing.fail(error, rule, ghost, shape);
  }

  private void markPublished() {
    shape.nodes.put(value, new Node.Seen(field.target(), Nullness.NON_NULL));
  }

  private Proof plainFailure(Fault fault, Rule rule, int culprit) {
    return crossing.fail(crossing.error(fault, rule, shape.name(culprit)), rule, Ghost.NONE, shape);
  }

  /** What this field of the stored fresh node holds. */
  private int target(Field own) {
    return shape.child(value, own).orElseThrow();
  }

  private List<Field> fieldsOf(int id) {
    return crossing.context.program().fieldsOf(shape.linked(id).struct());
  }

  private Surgery surgery() {
    return new Surgery(shape, base, field, value, crossing.edge.site());
  }
}
