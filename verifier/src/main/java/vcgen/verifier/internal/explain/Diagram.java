package vcgen.verifier.internal.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import vcgen.encoding.Signature;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Printer;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Names;

/** A finite state as facts, which between them leave nothing open. Cores choose from these. */
final class Diagram {
  /** From so many locations on, Z3 is slow to choose among the facts about all of them. */
  private static final int MANY_LOCATIONS = 16;

  private final Structure model;
  private final Labels labels;

  /** Which locations there are facts about. */
  private final IntPredicate covered;

  Diagram(Structure model, Labels labels) {
    this(model, labels, location -> true);
  }

  private Diagram(Structure model, Labels labels, IntPredicate covered) {
    this.model = model;
    this.labels = labels;
    this.covered = covered;
  }

  /** Of a large state, the part around one place where the formula fails. */
  Optional<Diagram> excerpt(Term formula) {
    return model.size(Names.LOC) < MANY_LOCATIONS
        ? Optional.empty()
        : Optional.of(
            new Diagram(model, labels, FalseInstance.locations(formula, model)::contains));
  }

  /**
   * The facts that bear on a formula, those that tell a reader least coming first.
   *
   * @param backwards whether facts of equal worth come in the opposite order
   */
  List<Fact> about(Term formula, Domains domains, boolean backwards) {
    Signature signature = new Signature(List.of(formula));
    List<Sort> open =
        signature.sorts().stream().filter(sort -> !domains.closed().containsKey(sort)).toList();
    List<Fact> facts = new ArrayList<>();
    open.forEach(sort -> facts.add(nothingElse(sort)));
    List<Fact> negative = new ArrayList<>();
    List<Fact> positive = new ArrayList<>();
    for (Symbol symbol : signature.symbols()) {
      for (List<Integer> row : model.tuples(symbol.parameters())) {
        if (!IntStream.range(0, row.size())
            .allMatch(i -> covers(symbol.parameters().get(i), row.get(i)))) {
          continue;
        }
        boolean fails = symbol.result().equals(Sort.BOOL) && model.lookup(symbol, row) == 0;
        (fails || isOwnObservation(symbol, row) ? negative : positive).add(atom(symbol, row));
      }
    }
    if (backwards) {
      Collections.reverse(negative);
      Collections.reverse(positive);
    }
    facts.addAll(negative);
    facts.addAll(positive);
    labels.others().stream()
        .filter(signature.leaves()::contains)
        .forEach(leaf -> facts.add(value(leaf)));
    open.forEach(sort -> facts.addAll(differences(sort)));
    return facts;
  }

  private boolean covers(Sort sort, int element) {
    return !sort.equals(Names.LOC) || covered.test(element);
  }

  /** In a forest a writer may observe too, and another thread's observation tells more. */
  private boolean isOwnObservation(Symbol symbol, List<Integer> row) {
    return labels.dialect().forest()
        && symbol.name().equals("iter")
        && row.get(0) == model.evaluate(Names.ME);
  }

  private Fact atom(Symbol symbol, List<Integer> row) {
    int value = model.lookup(symbol, row);
    Term[] arguments = new Term[row.size()];
    Arrays.setAll(arguments, i -> labels.term(symbol.parameters().get(i), row.get(i)));
    return new Fact(
        Phrases.formula(symbol, row, value, labels),
        Phrases.of(symbol, row, value, labels),
        Terms.equal(Terms.apply(symbol, arguments), labels.term(symbol.result(), value)));
  }

  private Fact value(Term leaf) {
    Sort sort = leaf.sort();
    int value = model.evaluate(leaf);
    String name = labels.nameOf(leaf).orElse(Printer.print(leaf));
    String subject = leaf.equals(Names.PEER) ? "the other thread" : "`" + name + "`";
    return new Fact(
        name + " = " + labels.of(sort, value),
        subject + " is " + Phrases.element(sort, value, labels),
        Terms.equal(leaf, labels.term(sort, value)));
  }

  private List<Fact> differences(Sort sort) {
    List<Fact> facts = new ArrayList<>();
    for (int a = 0; a < model.size(sort); a++) {
      for (int b = 0; b < a; b++) {
        Term differ = Terms.notEqual(labels.term(sort, a), labels.term(sort, b));
        if (covers(sort, a) && covers(sort, b) && !differ.equals(Terms.TRUE)) {
          facts.add(
              new Fact(
                  labels.of(sort, a) + " != " + labels.of(sort, b),
                  Phrases.element(sort, a, labels) + " is not " + Phrases.element(sort, b, labels),
                  differ));
        }
      }
    }
    return facts;
  }

  private Fact nothingElse(Sort sort) {
    Term.Bound any = new Term.Bound("any", sort);
    List<Integer> all = IntStream.range(0, model.size(sort)).boxed().toList();
    return new Fact(
        "all " + sort.name(),
        "every " + sort.name() + " is one of " + String.join(", ", labels.of(sort, all)),
        Terms.forall(
            any,
            Terms.or(
                all.stream().map(index -> Terms.equal(any, labels.term(sort, index))).toList())));
  }
}
