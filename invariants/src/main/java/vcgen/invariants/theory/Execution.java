package vcgen.invariants.theory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import vcgen.invariants.formula.Printer;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Declaration.Block;
import vcgen.invariants.theory.Declaration.Definition;

/**
 * The meaning of a block. Its statements run in order, and each guard, safety condition and update
 * sees the updates before it. A premise is about the first state and a conclusion about the last.
 */
final class Execution {
  /** A statement of a rule, with the variables that it can see. */
  private record Pending<S>(S statement, Scope scope) {}

  private final Vocabulary vocabulary;
  private final Expansion expansion;
  private final Block block;
  private final Scope start;
  private final List<Fact> guards = new ArrayList<>();
  private final List<Fact> safety = new ArrayList<>();
  private final List<Pending<Statement.Clause>> clauses = new ArrayList<>();
  private final Map<String, Pending<Statement.Frame>> frames = new HashMap<>();
  private final List<Pending<Statement.Include>> actions = new ArrayList<>();
  private State state;

  Execution(Vocabulary vocabulary, Block block, Scope start, List<Scope.Value> arguments) {
    this.vocabulary = vocabulary;
    this.expansion = new Expansion(vocabulary, block.place());
    this.block = block;
    this.start = start;
    this.state = start.now();
    run(block, start.call(block.parameters(), arguments), Set.of());
  }

  Transition transition() {
    return new Transition(List.copyOf(guards), List.copyOf(safety), state);
  }

  Rule rule() {
    List<Fact> premises = new ArrayList<>();
    List<Fact> conclusions = new ArrayList<>();
    List<Fact> lasting = new ArrayList<>();
    for (Pending<Statement.Clause> clause : clauses) {
      if (clause.statement().use() == Statement.Use.SHOWS) {
        conclusions.add(fact(clause.statement(), clause.scope().in(state)));
        if (block.role() == Role.RULE) {
          lasting.add(fact(clause.statement(), clause.scope().in(start.next())));
        }
      } else if (clause.statement().framed() == null) {
        premises.add(fact(clause.statement(), clause.scope().in(start.now())));
      }
    }
    List<Fact> framed = new ArrayList<>();
    if (block.role() == Role.RULE) {
      for (Definition kind :
          vocabulary.declarations().definitions(Declaration.Form.FACT).values()) {
        framed.add(frame(kind, state));
        if (frames.containsKey(kind.name())) {
          lasting.add(frame(kind, start.next()));
        }
      }
    }
    boolean ghost = actions.stream().allMatch(action -> included(action.statement()).ghost());
    String action = actions.stream().map(this::show).collect(Collectors.joining("; "));
    return new Rule(
        block.name(),
        block.role(),
        block.words(),
        action,
        ghost,
        List.copyOf(premises),
        transition(),
        List.copyOf(conclusions),
        List.copyOf(framed),
        lasting.stream().filter(fact -> !fact.formula().equals(Terms.TRUE)).toList());
  }

  private void run(Block current, Scope scope, Set<Statement.Key> hidden) {
    for (Statement statement : current.body()) {
      expansion.spend();
      Scope here = scope.in(state);
      if (statement instanceof Statement.Update update) {
        state = new Updated(vocabulary, update, here);
      } else if (statement instanceof Statement.Include include) {
        Block inner = included(include);
        if (current.role().isLogical() && !inner.role().isLogical()) {
          actions.add(new Pending<>(include, here));
        }
        // A rule hides the premises of its parts, but never a safety condition of its action.
        Set<Statement.Key> innerHidden = new HashSet<>(hidden);
        innerHidden.addAll(current.shadowed());
        List<Scope.Value> values = expansion.values(inner.parameters(), include.arguments(), here);
        run(
            inner,
            here.call(inner.parameters(), values),
            inner.role() == Role.PART ? innerHidden : Set.of());
      } else if (statement instanceof Statement.Frame frame) {
        frames.put(frame.fact().name(), new Pending<>(frame, here));
      } else if (statement instanceof Statement.Clause clause && !hidden.contains(clause.key())) {
        switch (clause.use()) {
          case GUARD -> guards.add(fact(clause, here));
          case SAFE -> safety.add(fact(clause, here));
          default -> clauses.add(new Pending<>(clause, here));
        }
      }
    }
  }

  private Fact frame(Definition kind, State end) {
    List<Scope.Value> values = vocabulary.arbitrary(kind.name() + ".", kind.parameters());
    Scope scope = start.call(kind.parameters(), values);
    List<Term> before = new ArrayList<>(List.of(expansion.term(kind.body(), scope)));
    for (Pending<Statement.Clause> clause : clauses) {
      Statement.Pattern pattern = clause.statement().framed();
      if (pattern != null && pattern.name().equals(kind.name())) {
        before.add(
            expansion.term(
                clause.statement().formula(),
                clause.scope().in(start.now()).bind(pattern.variables(), values)));
      }
    }
    Pending<Statement.Frame> change = frames.get(kind.name());
    Term after =
        change == null
            ? expansion.term(kind.body(), scope.in(end))
            : expansion.term(
                change.statement().becomes(),
                change.scope().in(end).bind(change.statement().fact().variables(), values));
    Term survives =
        before.get(0).equals(after) ? Terms.TRUE : Terms.implies(Terms.and(before), after);
    return new Fact(
        "frame." + kind.name(),
        (change == null
                ? "the step keeps this fact: "
                : "the step changes this fact as the rule says: ")
            + kind.words(),
        survives);
  }

  private Fact fact(Statement.Clause clause, Scope scope) {
    return new Fact(clause.name(), clause.words(), expansion.term(clause.formula(), scope));
  }

  private Block included(Statement.Include include) {
    return Objects.requireNonNull(vocabulary.declarations().blocks().get(include.block()));
  }

  private String show(Pending<Statement.Include> action) {
    Statement.Include include = action.statement();
    return expansion
        .values(included(include).parameters(), include.arguments(), action.scope())
        .stream()
        .map(
            value -> value instanceof Scope.Element element ? Printer.print(element.term()) : "{…}")
        .collect(Collectors.joining(", ", include.block() + "(", ")"));
  }
}
