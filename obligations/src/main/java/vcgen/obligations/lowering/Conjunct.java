package vcgen.obligations.lowering;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Var;
import vcgen.invariants.query.Fact;

/**
 * One conjunct of ⟦Γ⟧, with what it is about.
 *
 * @param nodes the nodes that it mentions, its subject first
 */
record Conjunct(Fact fact, Topic topic, List<Integer> nodes, @Nullable Var variable) {
  /** The kinds of conjunct. */
  enum Topic {
    MODE,
    ONLY,
    VARIABLE,
    NODE,
    LINK,
    OWNED,
    FIELD,
    TREE,
    DISTINCT,
    FLAG
  }
}
