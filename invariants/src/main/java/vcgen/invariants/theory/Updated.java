package vcgen.invariants.theory;

import java.util.List;
import vcgen.invariants.formula.Term;

/** The state after one assignment, whose right side is read in {@code scope.now()}. */
final class Updated implements State {
  private final Vocabulary vocabulary;
  private final Statement.Update update;
  private final Scope scope;

  Updated(Vocabulary vocabulary, Statement.Update update, Scope scope) {
    this.vocabulary = vocabulary;
    this.update = update;
    this.scope = scope;
  }

  Statement.Update update() {
    return update;
  }

  Scope scope() {
    return scope;
  }

  String symbol() {
    return update.target().name();
  }

  @Override
  public Term read(String symbol, List<Term> arguments) {
    return new Expansion(vocabulary, update.place()).read(this, symbol, arguments);
  }
}
