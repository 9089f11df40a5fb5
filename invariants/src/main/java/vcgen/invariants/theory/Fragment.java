package vcgen.invariants.theory;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;

/**
 * Keeps a theory in the stratified Bernays–Schönfinkel fragment, where every query is decidable and
 * has a finite counterexample if it has any.
 *
 * <p>A function leads from the sorts of its arguments to that of its result. So does an alternation
 * of quantifiers, through its Skolem function; either order counts, because a formula serves both
 * as a hypothesis and as a goal. No sort may lead back to itself.
 */
final class Fragment {
  private record Edge(Sort from, Sort to, String cause, Place place) {}

  /** A quantified variable, with the polarity of the formula in hand relative to its quantifier. */
  private record Enclosing(Term.Bound variable, boolean alternates, boolean both) {}

  private final List<Edge> edges = new ArrayList<>();

  private Fragment() {}

  static void check(Declarations declarations) {
    Fragment fragment = new Fragment();
    for (Declaration.StateSymbol declared : declarations.symbols().values()) {
      Symbol symbol = declared.symbol();
      for (Sort parameter :
          symbol.result().equals(Sort.BOOL) ? List.<Sort>of() : symbol.parameters()) {
        fragment.add(
            new Edge(
                parameter,
                symbol.result(),
                "the function '" + symbol.name() + "'",
                declared.place()));
      }
    }
    Logic logic = new Logic(declarations, Domains.OPEN);
    for (Declaration.Form form : Declaration.Form.values()) {
      for (Declaration.Definition definition : declarations.definitions(form).values()) {
        fragment.scan(logic.arbitrary(definition, logic.state()), definition.place());
      }
    }
    declarations.blocks().values().forEach(block -> fragment.scan(block, logic, declarations));
  }

  private void scan(Declaration.Block block, Logic logic, Declarations declarations) {
    Rule rule = logic.rule(block.name());
    Transition transition = rule.transition();
    for (State state = transition.after();
        state instanceof Updated updated;
        state = updated.scope().now()) {
      Symbol symbol = Objects.requireNonNull(declarations.symbols().get(updated.symbol())).symbol();
      List<Term> arguments = new ArrayList<>();
      symbol
          .parameters()
          .forEach(sort -> arguments.add(new Term.Constant("#" + arguments.size(), sort)));
      Terms.visit(
          updated.read(symbol.name(), arguments),
          part -> {
            if (part instanceof Term.Forall) {
              throw updated.update().place().error("an update cannot use a quantifier");
            }
          });
    }
    // These add no alternation, as updates have no quantifier, but may be past the size limit.
    logic.wellFormed(transition.after());
    logic.rely(Names.PEER, logic.state(), transition.after());
    for (List<Fact> facts :
        List.of(
            rule.premises(),
            transition.guards(),
            transition.safety(),
            rule.conclusions(),
            rule.frames())) {
      facts.forEach(fact -> scan(fact, placeOf(fact, block)));
    }
  }

  private static Place placeOf(Fact fact, Declaration.Block block) {
    for (Statement statement : block.body()) {
      if (statement instanceof Statement.Clause clause) {
        Statement.Pattern framed = clause.framed();
        if (fact.name().equals(framed == null ? clause.name() : "frame." + framed.name())) {
          return clause.place();
        }
      }
    }
    return block.place();
  }

  private void scan(Fact fact, Place place) {
    scan(fact.formula(), List.of(), fact.name(), place);
  }

  private void scan(Term term, List<Enclosing> outer, String name, Place place) {
    List<Enclosing> inner = outer;
    if (term instanceof Term.Forall forall) {
      Set<Term> used = new HashSet<>();
      Terms.visit(
          forall.body(),
          part -> {
            if (part instanceof Term.Bound) {
              used.add(part);
            }
          });
      inner = new ArrayList<>(outer);
      for (Term.Bound variable : forall.variables()) {
        for (Enclosing enclosing : outer) {
          Term.Bound from = enclosing.variable();
          if ((enclosing.alternates() || enclosing.both())
              && used.contains(from)
              && used.contains(variable)) {
            add(
                new Edge(
                    from.sort(),
                    variable.sort(),
                    "the quantifiers of "
                        + from.name()
                        + " and "
                        + variable.name()
                        + ", which alternate in '"
                        + name
                        + "'",
                    place));
          }
        }
        inner.add(new Enclosing(variable, false, false));
      }
    }
    List<Term> children = Terms.children(term);
    for (int i = 0; i < children.size(); i++) {
      boolean flips = term instanceof Term.Not || (term instanceof Term.Implies && i == 0);
      boolean both =
          term instanceof Term.Equal
              || term instanceof Term.Apply
              || (term instanceof Term.Ite && i == 0);
      scan(children.get(i), flips || both ? moved(inner, flips, both) : inner, name, place);
    }
  }

  private static List<Enclosing> moved(List<Enclosing> variables, boolean flips, boolean both) {
    return variables.stream()
        .map(one -> new Enclosing(one.variable(), one.alternates() ^ flips, one.both() || both))
        .toList();
  }

  private void add(Edge edge) {
    if (edges.stream()
        .anyMatch(known -> known.from().equals(edge.from()) && known.to().equals(edge.to()))) {
      return;
    }
    List<Edge> cycle = new ArrayList<>(List.of(edge));
    if (reaches(edge.to(), edge.from(), cycle, new HashSet<>())) {
      String sorts =
          cycle.stream().map(one -> one.from().name() + " -> ").collect(Collectors.joining())
              + edge.from().name();
      String causes =
          cycle.stream()
              .map(one -> one.from().name() + " to " + one.to().name() + " through " + one.cause())
              .collect(Collectors.joining("; "));
      Place place =
          cycle.stream()
              .map(Edge::place)
              .filter(one -> !one.file().builtIn())
              .findFirst()
              .orElse(edge.place());
      throw place.error(
          "this leaves the decidable fragment, as the sorts form the cycle "
              + sorts
              + ": "
              + causes);
    }
    edges.add(edge);
  }

  /** Whether edges lead from one sort to another; if so, they are added to the path. */
  private boolean reaches(Sort from, Sort to, List<Edge> path, Set<Sort> visited) {
    if (from.equals(to)) {
      return true;
    }
    for (Edge edge : visited.add(from) ? edges : List.<Edge>of()) {
      if (edge.from().equals(from)) {
        path.add(edge);
        if (reaches(edge.to(), to, path, visited)) {
          return true;
        }
        path.remove(path.size() - 1);
      }
    }
    return false;
  }
}
