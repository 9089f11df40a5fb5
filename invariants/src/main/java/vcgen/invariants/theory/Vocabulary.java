package vcgen.invariants.theory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;

/**
 * A theory's declarations over given domains.
 *
 * @param singletons the names of the sorts that have exactly one element
 */
record Vocabulary(Declarations declarations, Set<String> singletons) {
  /** A state in which each symbol that can change has its name and this many primes. */
  State plain(int primes) {
    Map<String, Symbol> symbols = new HashMap<>();
    for (Declaration.StateSymbol declared : declarations.symbols().values()) {
      Symbol symbol = declared.symbol();
      boolean shared = primes == 0 || declared.storage() == Declaration.Storage.STATIC;
      symbols.put(
          symbol.name(),
          shared
              ? symbol
              : new Symbol(
                  symbol.name().concat("'".repeat(primes)), symbol.parameters(), symbol.result()));
    }
    return (name, arguments) ->
        new Term.Apply(Objects.requireNonNull(symbols.get(name), name), List.copyOf(arguments));
  }

  /** Arbitrary values for parameters: a free constant for an element, a free relation for a set. */
  List<Scope.Value> arbitrary(String prefix, List<Parameter> parameters) {
    List<Scope.Value> values = new ArrayList<>();
    for (Parameter parameter : parameters) {
      Sort sort = declarations.sortOf(parameter);
      String name = prefix + parameter.name();
      Symbol relation = new Symbol(name, List.of(sort), Sort.BOOL);
      values.add(
          parameter.set()
              ? new Scope.Members(term -> Terms.apply(relation, term))
              : new Scope.Element(new Term.Constant(name, sort)));
    }
    return values;
  }

  Term equal(Term left, Term right) {
    return singletons.contains(left.sort().name()) ? Terms.TRUE : Terms.equal(left, right);
  }

  Scope.Members setOf(List<Term> members) {
    return new Scope.Members(
        term -> {
          List<Term> cases = new ArrayList<>(members.size());
          for (Term member : members) {
            cases.add(equal(term, member));
          }
          return Terms.or(cases);
        });
  }
}
