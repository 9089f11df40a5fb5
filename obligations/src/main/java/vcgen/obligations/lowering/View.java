package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vcgen.frontend.program.Field;
import vcgen.frontend.types.Link;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.theory.Argument;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.State;

/** The theory's denotations in one state. Triples repeat them, so each is built once. */
final class View {
  private record Use(String name, List<Argument> arguments) {}

  final Vocabulary vocabulary;
  private final Logic logic;
  private final State state;
  private final Map<Use, Term> known = new HashMap<>();

  View(Logic logic, Vocabulary vocabulary, State state) {
    this.logic = logic;
    this.vocabulary = vocabulary;
    this.state = state;
  }

  State state() {
    return state;
  }

  Term denote(String name, Term... arguments) {
    List<Argument> all = new ArrayList<>();
    for (Term argument : arguments) {
      all.add(new Argument.One(argument));
    }
    return denote(new Use(name, all));
  }

  Term denoteSet(String name, List<Term> members) {
    return denote(new Use(name, List.of(new Argument.Many(members))));
  }

  /** That {@code to} hangs from {@code from} as the link says. */
  Term link(Term from, Link link, Term to) {
    if (link.isStep()) {
      return Terms.or(
          link.first().stream()
              .map(field -> denote("edge", from, vocabulary.field(field), to))
              .toList());
    }
    Term below =
        denote(
            new Use(
                "below",
                List.of(
                    new Argument.One(from),
                    fields(link.first()),
                    fields(link.rest()),
                    new Argument.One(to))));
    return Terms.or(
        Terms.equal(to, Names.NULL),
        link.length() == Link.Length.ANY ? Terms.equal(to, from) : Terms.FALSE,
        below);
  }

  private Argument fields(Collection<Field> fields) {
    return new Argument.Many(fields.stream().map(vocabulary::field).toList());
  }

  private Term denote(Use use) {
    return known.computeIfAbsent(use, unused -> logic.denote(use.name(), state, use.arguments()));
  }
}
