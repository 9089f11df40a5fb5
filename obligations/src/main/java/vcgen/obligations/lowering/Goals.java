package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.invariants.formula.Term;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.obligations.Kind;

/** The goals of one triple as they are collected, each under a name of its own. */
final class Goals {
  final List<Goal> goals = new ArrayList<>();
  final List<Kind> kinds = new ArrayList<>();
  private final UniqueNames names = new UniqueNames();

  void add(Kind kind, Fact fact, @Nullable List<Term> hint) {
    add(kind, fact.name(), fact, hint);
  }

  /** Safety does not assume the guards: a thread that blocks on itself would otherwise pass. */
  void add(Kind kind, String name, Fact fact, @Nullable List<Term> hint) {
    String unique = names.take(name);
    Fact named =
        unique.equals(fact.name())
            ? fact
            : new Fact(unique, fact.words(), fact.formula(), fact.line());
    goals.add(new Goal(named, kind != Kind.SAFETY, hint));
    kinds.add(kind);
  }
}
