package vcgen.invariants.theory;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import vcgen.invariants.formula.Symbol;

/** One top-level item of a theory file. */
sealed interface Declaration {
  Place place();

  String name();

  /** {@code sort Path}. */
  record NewSort(Place place, String name) implements Declaration {}

  /** The sort of every variable of this name that states none. */
  record Variable(Place place, String name, String sort) implements Declaration {}

  /** A relation or function of the state. */
  record StateSymbol(Place place, Storage storage, Symbol symbol) implements Declaration {
    @Override
    public String name() {
      return symbol.name();
    }
  }

  /** Whether a symbol is part of the machine, is there for the proof alone, or never changes. */
  enum Storage {
    MACHINE,
    GHOST,
    STATIC
  }

  /** A named formula or term. */
  record Definition(
      Place place, Form form, String name, List<Parameter> parameters, String words, Expr body)
      implements Declaration {}

  /** The kinds of definition. Each has its own names, though a define shares the symbols'. */
  enum Form {
    DEFINE,
    DENOTATION,
    FACT,
    INVARIANT,
    RELY
  }

  /**
   * A named list of statements.
   *
   * @param ghost whether it promises to leave the machine state alone
   * @param hidden premises of included blocks that it leaves out
   */
  record Block(
      Place place,
      Role role,
      boolean ghost,
      String name,
      List<Parameter> parameters,
      String words,
      List<Statement> body,
      Set<String> hidden)
      implements Declaration {
    Block with(List<Statement> statements, Set<String> leftOut) {
      return new Block(
          place,
          role,
          ghost,
          name,
          parameters,
          words,
          List.copyOf(statements),
          Set.copyOf(leftOut));
    }

    /** The clauses that it does not take from the blocks that it includes. */
    Set<Statement.Key> shadowed() {
      Set<Statement.Key> keys = new HashSet<>();
      hidden.forEach(premise -> keys.add(new Statement.Key(Statement.Use.PREMISE, premise)));
      for (Statement statement : body) {
        if (statement instanceof Statement.Clause clause) {
          keys.add(clause.key());
        }
      }
      return keys;
    }
  }

  /** {@code extend rule …}: statements to add to a block. */
  record Extension(Place place, String name, Block block) implements Declaration {}

  /** {@code drop NAME}. */
  record Drop(Place place, String name) implements Declaration {}

  /** The declarations that put a defect in place. */
  record Faulty(Place place, String name, Defect defect, List<Declaration> body)
      implements Declaration {}
}
