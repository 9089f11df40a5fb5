package vcgen.frontend.inference;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Mode;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;

/**
 * The rules for actions that leave the tree alone: T-Root, T-ReadS, T-ReadH, T-Alloc and the tests.
 */
final class LocalRules {
  private final Crossing crossing;
  private final Shape shape;
  private final Rule rule;
  private final Site site;

  LocalRules(Crossing crossing, Shape shape, Rule rule) {
    this.crossing = crossing;
    this.shape = shape;
    this.rule = rule;
    this.site = crossing.edge.site();
  }

  Proof derive() {
    Action action = crossing.edge.action();
    if (action instanceof Action.ReadRoot read) {
      return readRoot(read);
    } else if (action instanceof Action.Copy copy) {
      return assign(copy.target(), shape.valueOf(copy.source()));
    } else if (action instanceof Action.Undefine undefine) {
      return assign(undefine.target(), null);
    } else if (action instanceof Action.Load load) {
      return load(load);
    } else if (action instanceof Action.New allocate) {
      return allocate(allocate.target());
    } else if (action instanceof Action.Compare compare) {
      return compare(
          shape.valueOf(compare.left()), shape.valueOf(compare.right()), compare.equal());
    } else if (action instanceof Action.Touch touch
        && touch.writes()
        && !shape.isForest()
        && shape.nodes.get(shape.valueOf(touch.base())) instanceof Node.Seen) {
      return crossing.fault(
          Fault.READER_WRITES, rule, List.of(), touch.base().name() + "." + touch.field());
    } else if (action instanceof Action.SetFlag set) {
      shape.flags.compute(set.flag(), (flag, old) -> set.value());
    } else if (action instanceof Action.TestFlag test) {
      if (shape.flags.computeIfAbsent(test.flag(), flag -> test.value()) != test.value()) {
        return impossible();
      }
    }
    return crossing.act(rule, Ghost.NONE, shape);
  }

  private Proof readRoot(Action.ReadRoot read) {
    return switch (shape.mode()) {
      case OUTSIDE ->
          crossing.fault(
              new Advice(crossing, shape).outsideSection(read.target()),
              rule,
              List.of(),
              read.root());
      case WRITE -> assign(read.target(), Env.ROOT);
      case READ ->
          assign(
              read.target(),
              shape.add(
                  new Node.Seen(read.target().struct(), Nullness.NON_NULL),
                  Env.ROOT,
                  new Origin(read.root(), site)));
    };
  }

  private Proof load(Action.Load load) {
    int base = shape.valueOf(load.base());
    Field field = load.field();
    if (shape.held(base) != null) {
      return shape
          .child(base, field)
          .map(known -> assign(load.target(), known))
          .orElseGet(
              () ->
                  crossing.fault(
                      Fault.STALE_FIELD,
                      rule,
                      Leaks.detachedAt(shape, base),
                      load.base().name(),
                      field.name()));
    }
    Origin origin = new Origin(load.base().name() + "." + field.name(), site);
    if (!shape.inTree(base)) {
      return assign(
          load.target(),
          shape.add(new Node.Seen(field.target(), Nullness.MAYBE), Next.RESULT, origin));
    }
    return Fields.choice(shape, base, field)
        .map(choice -> crossing.split(shape, choice))
        .orElseGet(() -> assign(load.target(), Fields.load(shape, base, field, origin)));
  }

  private Proof allocate(Var target) {
    if (shape.mode() != Mode.WRITE && !crossing.context.options().allowDeferred()) {
      return crossing.refuse(
          Fault.NEEDS_DEFERRED, rule, "`" + target.name() + "` is allocated without the lock");
    }
    SortedMap<Field, Integer> fields = new TreeMap<>();
    crossing
        .context
        .program()
        .fieldsOf(target.struct())
        .forEach(field -> fields.put(field, Env.NULL));
    return assign(
        target,
        shape.add(
            new Node.Held(target.struct(), Node.Status.FRESH, fields),
            Next.RESULT,
            new Origin(target.name(), site)));
  }

  private Proof compare(int a, int b, boolean equal) {
    if (a != b
        && shape.inTree(a)
        && shape.inTree(b)
        && shape.nullness(a) == Nullness.MAYBE
        && shape.nullness(b) == Nullness.MAYBE) {
      return crossing.split(shape, new Condition.Same(a, Env.NULL));
    }
    return Refinement.assume(shape, new Condition.Same(a, b), equal)
        .map(refined -> crossing.act(rule, Ghost.NONE, refined))
        .orElseGet(this::impossible);
  }

  private Proof assign(Var target, @Nullable Integer node) {
    shape.assign(target, node);
    return crossing.act(rule, Ghost.NONE, shape);
  }

  private Proof impossible() {
    return new Proof.Act(rule, Ghost.NONE, Next.End.IMPOSSIBLE);
  }
}
