package vcgen.frontend.inference;

import java.util.Optional;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Field;
import vcgen.frontend.types.Link;

/**
 * The framing premises of a store: nothing else in the environment may speak of what it changes. A
 * node that might is forgotten if nothing names it, and is otherwise told apart by a case split.
 */
record Settling(Crossing crossing, Shape shape) {
  /**
   * No other symbolic node may be this one, and each of its children hangs from one known field.
   */
  Optional<Proof> node(int leaving) {
    for (Field own : crossing.context.program().fieldsOf(shape.linked(leaving).struct())) {
      Optional<Condition> choice = Fields.choice(shape, leaving, own);
      if (choice.isPresent()) {
        return Optional.of(crossing.split(shape, choice.get()));
      }
    }
    return shape.allLinked().stream()
        .filter(id -> id != leaving && Aliasing.mayAlias(shape, id, leaving))
        .findFirst()
        .map(id -> forgetOrSplit(id, new Condition.Same(leaving, id)));
  }

  /** No symbolic node but {@code old} may stand for the value of {@code base.field}. */
  Optional<Proof> field(int base, Field field, int old) {
    for (int id : shape.allLinked()) {
      Link link = shape.link(id);
      if (id != old
          && link.isStep()
          && link.first().contains(field)
          && Aliasing.mayAlias(shape, link.parent(), base)) {
        return Optional.of(forgetOrSplit(id, new Condition.Same(link.parent(), base)));
      }
    }
    return Optional.empty();
  }

  private Proof forgetOrSplit(int id, Condition condition) {
    if (!shape.children(id).isEmpty() || shape.named().contains(id)) {
      return crossing.split(shape, condition);
    }
    shape.remove(id);
    return crossing.shift(Rule.WIDEN_MAP, Ghost.NONE, shape);
  }
}
