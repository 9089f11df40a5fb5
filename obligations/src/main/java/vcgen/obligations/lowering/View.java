package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Field;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.theory.Argument;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.State;

/** The theory's denotations in one state. Triples repeat them, so each is built once. */
final class View {
  private record Use(String name, List<Argument> arguments) {

    // Written out, as the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Use that
          && name.equals(that.name)
          && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
      return 31 * name.hashCode() + arguments.hashCode();
    }
  }

  private static final Term.Bound MEMBER = new Term.Bound("any member", Names.LOC);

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

  Term denote(String name, Argument first, Argument... more) {
    return denote(new Use(name, Stream.concat(Stream.of(first), Stream.of(more)).toList()));
  }

  static Argument one(Term term) {
    return new Argument.One(term);
  }

  /** The lock that belongs to this root. */
  Term ownLock(Term root) {
    return state.read("own", List.of(state.read("tree", List.of(root))));
  }

  /**
   * The nodes at or below some nodes of an environment. One that is owned by itself has none below
   * it.
   */
  Argument.Where trees(Env env, List<Integer> tops, IntFunction<Term> witness) {
    List<Term> cases = new ArrayList<>();
    for (int id : tops) {
      Term top = witness.apply(id);
      Node node = env.nodes().get(id);
      Term within =
          node instanceof Node.Held held && held.bulk() == null
              ? Terms.equal(MEMBER, top)
              : Terms.or(Terms.equal(MEMBER, top), state.read("above", List.of(top, MEMBER)));
      cases.add(
          node != null && node.nullness() == Nullness.NON_NULL
              ? within
              : Terms.and(Terms.notEqual(top, Names.NULL), within));
    }
    return new Argument.Where(MEMBER, Terms.or(cases));
  }

  Term denoteSet(String name, List<Term> members) {
    return denote(new Use(name, List.of(new Argument.Many(members))));
  }

  /** That {@code to} hangs from {@code from} as the link says. */
  Term link(Term from, Link link, Term to) {
    if (link.startsAtHead() && vocabulary.isForest()) {
      Argument heads =
          new Argument.Many(
              link.first().stream().map(step -> vocabulary.head(step.name())).toList());
      return link.leadsToRoot()
          ? denote("rootOf", one(to), heads)
          : Terms.or(
              Terms.equal(to, Names.NULL), denote("under", heads, fields(link.rest()), one(to)));
    } else if (link.isStep()) {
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

  Argument fields(Collection<Field> fields) {
    return new Argument.Many(fields.stream().map(vocabulary::field).toList());
  }

  private Term denote(Use use) {
    return known.computeIfAbsent(use, unused -> logic.denote(use.name(), state, use.arguments()));
  }
}
