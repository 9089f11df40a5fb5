package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.Theory;

/**
 * What all triples of one program share: the theory over its fields, and their common hypotheses.
 */
final class Setting {
  final Domains domains;
  final Logic logic;
  final View before;
  final View next;
  final Effects effects;

  /** Which struct has which field, and which one the root is. */
  final List<Fact> declarations;

  final List<Fact> wellFormed;

  /** A step of another thread, from one WellFormed state to another. */
  final List<Fact> interference;

  /** The rest of that, which a forest's facts seldom need and which would slow every query. */
  final List<Fact> afterwards;

  private final Set<Symbol> variableSymbols;
  private final Map<Term, Boolean> speaksOfVariables = new IdentityHashMap<>();

  Setting(Program program, Theory theory, Policy policy) {
    Vocabulary vocabulary = new Vocabulary(program, theory, policy);
    domains = vocabulary.domains();
    logic = theory.over(domains);
    before = new View(logic, vocabulary, logic.state());
    next = new View(logic, vocabulary, logic.next());
    effects = new Effects(logic, before);
    declarations = Statics.of(before);
    List<Fact> facts = new ArrayList<>(logic.wellFormed(logic.state()));
    facts.addAll(declarations);
    wellFormed = List.copyOf(facts);
    logic
        .rely(Names.ME, logic.state(), logic.next())
        .forEach(fact -> facts.add(new Fact("R." + fact.name(), fact.words(), fact.formula())));
    List<Fact> later =
        logic.wellFormed(logic.next()).stream()
            .map(fact -> new Fact(fact.name() + "'", "afterwards, " + fact.words(), fact.formula()))
            .toList();
    facts.addAll(vocabulary.isForest() ? List.of() : later);
    interference = List.copyOf(facts);
    afterwards = vocabulary.isForest() ? later : List.of();
    variableSymbols = Terms.symbols(before.denoteSet("only", List.of()));
  }

  /** Whether the goal mentions U. This only picks its hint. */
  boolean speaksOfVariables(Fact goal) {
    return speaksOfVariables.computeIfAbsent(
        goal.formula(), formula -> !Collections.disjoint(Terms.symbols(formula), variableSymbols));
  }
}
