package vcgen.invariants.theory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Declaration.Block;
import vcgen.invariants.theory.Declaration.Definition;
import vcgen.invariants.theory.Declaration.Form;

/**
 * A theory over given domains: the source of every formula. It is safe to share between threads.
 */
public final class Logic {
  /** An invariant in the plain state, with the names of the symbols that it reads. */
  private record Invariant(Definition definition, Fact plain, Set<String> reads) {}

  private final Vocabulary vocabulary;
  private final Declarations declarations;
  private final Domains domains;
  private final State state;
  private final State next;
  private final List<Invariant> invariants = new ArrayList<>();
  private final List<Fact> wellFormed;

  Logic(Declarations declarations, Domains domains) {
    Set<String> singletons = new HashSet<>();
    for (Map.Entry<Sort, List<Term.Literal>> closed : domains.closed().entrySet()) {
      if (closed.getValue().size() == 1) {
        singletons.add(closed.getKey().name());
      }
    }
    this.vocabulary = new Vocabulary(declarations, singletons);
    this.declarations = declarations;
    this.domains = domains;
    this.state = vocabulary.plain(0);
    this.next = vocabulary.plain(1);
    List<Fact> plain = new ArrayList<>();
    for (Definition definition : declarations.definitions(Form.INVARIANT).values()) {
      Fact fact = fact(definition, new Scope(state, next));
      Set<String> reads = new HashSet<>();
      for (Symbol symbol : Terms.symbols(fact.formula())) {
        reads.add(symbol.name());
      }
      invariants.add(new Invariant(definition, fact, reads));
      plain.add(fact);
    }
    this.wellFormed = List.copyOf(plain);
  }

  public Domains domains() {
    return domains;
  }

  /** The state in which each symbol stands for itself. */
  public State state() {
    return state;
  }

  /** A second state, which shares only the static symbols with the first. */
  public State next() {
    return next;
  }

  /** A third state, independent of both. */
  public State afterNext() {
    return vocabulary.plain(2);
  }

  /** The symbols of the plain state, in the order of their declarations. */
  public List<Symbol> symbols() {
    return declarations.symbols().values().stream().map(Declaration.StateSymbol::symbol).toList();
  }

  /**
   * The invariants, always in the same order. One that is unchanged from the plain state is the
   * very same object.
   */
  public List<Fact> wellFormed(State at) {
    if (at == state) {
      return wellFormed;
    }
    Set<String> written = new HashSet<>();
    State origin = at;
    while (origin instanceof Updated updated) {
      written.add(updated.symbol());
      origin = updated.scope().now();
    }
    List<Fact> facts = new ArrayList<>(invariants.size());
    for (Invariant invariant : invariants) {
      Fact plain = invariant.plain();
      boolean untouched = origin == state && Collections.disjoint(invariant.reads(), written);
      Fact fact = untouched ? plain : fact(invariant.definition(), new Scope(at, next));
      facts.add(untouched || fact.formula().equals(plain.formula()) ? plain : fact);
    }
    return Collections.unmodifiableList(facts);
  }

  /** R: what the thread may assume of a step that others take between the two states. */
  public List<Fact> rely(Term thread, State before, State after) {
    List<Fact> facts = new ArrayList<>();
    for (Definition clause : declarations.definitions(Form.RELY).values()) {
      facts.add(
          fact(
              clause,
              new Scope(before, after)
                  .call(clause.parameters(), List.of(new Scope.Element(thread)))));
    }
    return Collections.unmodifiableList(facts);
  }

  /** An action of {@code me}, whose arguments are closed terms. */
  public Transition act(String action, State before, List<Term> arguments) {
    List<Argument> wrapped = new ArrayList<>(arguments.size());
    for (Term argument : arguments) {
      wrapped.add(new Argument.One(argument));
    }
    return perform(action, before, wrapped);
  }

  /** An action of {@code me}, which may take sets. */
  public Transition perform(String action, State before, List<Argument> arguments) {
    Block block = declarations.blocks().get(action);
    if (block == null || block.role() != Role.ACTION) {
      throw new IllegalArgumentException("no action " + action);
    }
    List<Scope.Value> values =
        values(block, block.parameters(), arguments, new Expansion(vocabulary, block.place()));
    return new Execution(vocabulary, block, new Scope(before, next), values).transition();
  }

  /** A piece of the denotation of an environment of {@code me}. */
  public Term denote(String name, State at, List<Argument> arguments) {
    Definition denotation = declarations.definitions(Form.DENOTATION).get(name);
    if (denotation == null) {
      throw new IllegalArgumentException("no denotation " + name);
    }
    Expansion expansion = new Expansion(vocabulary, denotation.place());
    List<Parameter> parameters = denotation.parameters();
    return expansion.term(
        denotation.body(),
        new Scope(at, next).call(parameters, values(denotation, parameters, arguments, expansion)));
  }

  /** One arbitrary fact of each kind that an environment can hold. */
  public List<Fact> facts(State at) {
    return declarations.definitions(Form.FACT).values().stream()
        .map(kind -> arbitrary(kind, at))
        .toList();
  }

  /** The names of the blocks of one role. */
  public List<String> blocks(Role role) {
    List<String> names = new ArrayList<>();
    for (Block block : declarations.blocks().values()) {
      if (block.role() == role) {
        names.add(block.name());
      }
    }
    return names;
  }

  /** A block, run from the plain state. */
  public Rule rule(String name) {
    Block block = Objects.requireNonNull(declarations.blocks().get(name), name);
    return new Execution(
            vocabulary, block, new Scope(state, next), vocabulary.arbitrary("", block.parameters()))
        .rule();
  }

  Fact arbitrary(Definition definition, State at) {
    List<Parameter> parameters = definition.parameters();
    return fact(
        definition,
        new Scope(at, next)
            .call(parameters, vocabulary.arbitrary(definition.name() + ".", parameters)));
  }

  private Fact fact(Definition definition, Scope scope) {
    return new Fact(
        definition.name(),
        definition.words(),
        new Expansion(vocabulary, definition.place()).term(definition.body(), scope));
  }

  private List<Scope.Value> values(
      Declaration callee,
      List<Parameter> parameters,
      List<Argument> arguments,
      Expansion expansion) {
    if (parameters.size() != arguments.size()) {
      throw new IllegalArgumentException(
          callee.name() + " takes " + parameters.size() + " arguments");
    }
    List<Scope.Value> values = new ArrayList<>(arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      Parameter parameter = parameters.get(i);
      Argument argument = arguments.get(i);
      if (argument instanceof Argument.Where where
          && parameter.set()
          && where.variable().sort().equals(declarations.sortOf(parameter))) {
        values.add(
            new Scope.Members(member -> Terms.replace(where.formula(), where.variable(), member)));
        continue;
      }
      List<Term> terms =
          argument instanceof Argument.One one
              ? List.of(one.term())
              : ((Argument.Many) argument).terms();
      boolean fits = parameter.set() == argument instanceof Argument.Many;
      for (Term term : terms) {
        fits &= term.sort().equals(declarations.sortOf(parameter));
        expansion.avoid(term);
      }
      if (!fits) {
        throw new IllegalArgumentException(
            callee.name() + " cannot take " + argument + " as " + parameter.name());
      }
      values.add(parameter.set() ? vocabulary.setOf(terms) : new Scope.Element(terms.get(0)));
    }
    return values;
  }
}
