package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.frontend.program.Field;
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
  final List<Fact> declarations = new ArrayList<>();

  final List<Fact> wellFormed;

  /** A step of another thread, from one WellFormed state to another. */
  final List<Fact> interference;

  private final Set<Symbol> variableSymbols;
  private final Map<Term, Boolean> speaksOfVariables = new IdentityHashMap<>();

  Setting(Program program, Theory theory) {
    Vocabulary vocabulary = new Vocabulary(program);
    domains = vocabulary.domains();
    logic = theory.over(domains);
    before = new View(logic, vocabulary, logic.state());
    next = new View(logic, vocabulary, logic.next());
    effects = new Effects(logic, before);
    for (Field field : vocabulary.fields()) {
      String name = field.struct() + "." + field.name();
      declarations.add(
          new Fact(
              name,
              "`" + name + "` points to a `" + field.target() + "`",
              before.denote(
                  "declares",
                  vocabulary.struct(field.struct()),
                  vocabulary.field(field),
                  vocabulary.struct(field.target()))));
    }
    // Every environment repeats this one, so each triple proves it again.
    declarations.add(
        new Fact(
            "root",
            "the root is a `" + program.rootStruct() + "`",
            before.denote("instance", Names.ROOT, vocabulary.struct(program.rootStruct()))));
    declarations.removeIf(fact -> fact.formula().equals(Terms.TRUE));
    List<Fact> facts = new ArrayList<>(logic.wellFormed(logic.state()));
    facts.addAll(declarations);
    wellFormed = List.copyOf(facts);
    logic
        .rely(Names.ME, logic.state(), logic.next())
        .forEach(fact -> facts.add(new Fact("R." + fact.name(), fact.words(), fact.formula())));
    logic
        .wellFormed(logic.next())
        .forEach(
            fact ->
                facts.add(
                    new Fact(fact.name() + "'", "afterwards, " + fact.words(), fact.formula())));
    interference = List.copyOf(facts);
    variableSymbols = Terms.symbols(before.denoteSet("only", List.of()));
  }

  /** Whether the goal mentions U. This only picks its hint. */
  boolean speaksOfVariables(Fact goal) {
    return speaksOfVariables.computeIfAbsent(
        goal.formula(), formula -> !Collections.disjoint(Terms.symbols(formula), variableSymbols));
  }
}
