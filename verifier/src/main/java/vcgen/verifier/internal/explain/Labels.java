package vcgen.verifier.internal.explain;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import vcgen.invariants.formula.Printer;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.theory.Names;
import vcgen.obligations.Triple;

/** A name and a term for each element of a model: the user's wherever there is one. */
final class Labels {
  private static final Map<Sort, String> PREFIXES =
      Map.of(
          Names.LOC,
          "n",
          Names.TID,
          "t",
          Names.VAR,
          "v",
          Names.FLD,
          "f",
          Names.STRUCT,
          "S",
          Names.HEAD,
          "H",
          Names.LOCK,
          "L",
          Names.TOKEN,
          "e");

  private static final String NAMED_LOCK = "lock ";
  private static final String WORLD = "outside code";

  private record Element(Sort sort, int index) {}

  private final Structure model;
  private final Triple.Caption caption;
  private final Dialect dialect;
  private final List<Term> leaves;
  private final Map<Element, Term> terms = new HashMap<>();
  private final Map<Element, String> labels = new HashMap<>();

  Labels(Structure model, Triple.Caption caption, Dialect dialect) {
    this.dialect = dialect;
    this.model = model;
    this.caption = caption;
    leaves =
        model.values().keySet().stream()
            .sorted(
                Comparator.comparingInt(this::precedence)
                    .thenComparingInt(leaf -> nameOf(leaf).orElse("").length())
                    .thenComparing(leaf -> Printer.print(leaf) + " " + leaf.sort().name()))
            .toList();
    for (Term leaf : leaves) {
      Element element = new Element(leaf.sort(), model.evaluate(leaf));
      if (!leaf.sort().equals(Sort.BOOL) && terms.putIfAbsent(element, leaf) == null) {
        nameOf(leaf).ifPresent(name -> label(element, name));
      }
    }
    if (dialect.forest()) {
      labelForest(new Reading(model, dialect.logic().state(), dialect));
    }
    model.sizes().keySet().forEach(this::labelTheRest);
  }

  /** A root is named after its head, and a tree and a root's lock after the root. */
  private void labelForest(Reading state) {
    labelTheRest(Names.HEAD);
    for (int root : state.roots()) {
      if (caption.site() != null) {
        offer(Names.LOC, root, of(Names.HEAD, state.value("head", state.value("tree", root))));
      }
    }
    labelTheRest(Names.LOC);
    for (int root : state.roots()) {
      int tree = state.value("tree", root);
      offer(Names.TREE, tree, "the tree of " + of(Names.LOC, root));
      offer(Names.LOCK, state.value("own", tree), "the lock of " + of(Names.LOC, root));
    }
    if (dialect.counted()) {
      offer(Names.TID, state.value("world"), WORLD);
    }
  }

  private void offer(Sort sort, int index, String name) {
    if (!labels.containsKey(new Element(sort, index))) {
      label(new Element(sort, index), name);
    }
  }

  Dialect dialect() {
    return dialect;
  }

  /** Whether the label is a phrase, and so reads wrongly as a name. */
  boolean isPhrase(Sort sort, int index) {
    String label = of(sort, index);
    return dialect.forest()
        && !sort.equals(Names.LOC)
        && !sort.equals(Names.VAR)
        && (label.startsWith("the ") || label.equals(WORLD));
  }

  private int precedence(Term leaf) {
    if (leaf instanceof Term.Literal || leaf.equals(Names.NULL) || leaf.equals(Names.ME)) {
      return 0;
    } else if (leaf.equals(Names.ROOT)) {
      return 1;
    }
    return nameOf(leaf)
        .map(name -> name.chars().allMatch(Character::isLetterOrDigit) ? 2 : 3)
        .orElse(4);
  }

  /**
   * A rule's constants are its parameters. In a program, only what the caption names is the user's.
   */
  Optional<String> nameOf(Term leaf) {
    String own = Printer.print(leaf);
    if (leaf.equals(Names.NULL) || leaf.equals(Names.ME) || caption.site() == null) {
      return Optional.of(own);
    }
    if (leaf.sort().equals(Names.LOCK) && own.startsWith(NAMED_LOCK)) {
      return Optional.of(own.equals(NAMED_LOCK) ? "the lock" : own.substring(NAMED_LOCK.length()));
    } else if (leaf.sort().equals(Names.TID) && own.equals("callback")) {
      return Optional.of("the callback");
    } else if (leaf.sort().equals(Names.FLD) && (own.isEmpty() || own.endsWith("."))) {
      // A head of C that is itself the pointer, or a list's, has a field with no name.
      return Optional.of(own + "first");
    }
    boolean declared = leaf instanceof Term.Literal || leaf.sort().equals(Sort.BOOL);
    return Optional.ofNullable(caption.names().get(leaf))
        .or(() -> declared ? Optional.of(own.replaceFirst("#\\d+$", "")) : Optional.empty());
  }

  private void labelTheRest(Sort sort) {
    int number = 0;
    for (int index = 0; index < model.size(sort); index++) {
      Element element = new Element(sort, index);
      if (!labels.containsKey(element)) {
        label(element, PREFIXES.getOrDefault(sort, sort.name()) + ++number);
      }
      terms.putIfAbsent(element, new Term.Constant("the " + labels.get(element), sort));
    }
  }

  /** The old and the new value of a variable have the same name, so a prime tells them apart. */
  private void label(Element element, String wanted) {
    Set<String> taken = new HashSet<>();
    labels.forEach((other, label) -> taken.add(other.sort().equals(element.sort()) ? label : ""));
    String label = wanted;
    while (taken.contains(label)) {
      label += "'";
    }
    labels.put(element, label);
  }

  String of(Sort sort, int index) {
    return sort.equals(Sort.BOOL)
        ? String.valueOf(index == 1)
        : Objects.requireNonNull(labels.get(new Element(sort, index)));
  }

  List<String> of(Sort sort, List<Integer> indices) {
    return indices.stream().map(index -> of(sort, index)).toList();
  }

  /** The labels of a symbol's arguments. */
  List<String> of(Symbol symbol, List<Integer> row) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> of(symbol.parameters().get(i), row.get(i)))
        .toList();
  }

  Term term(Sort sort, int index) {
    return sort.equals(Sort.BOOL)
        ? Terms.truth(index == 1)
        : Objects.requireNonNull(terms.get(new Element(sort, index)));
  }

  /** The constants that are not the term of their element: flags, and second names. */
  List<Term> others() {
    return leaves.stream()
        .filter(leaf -> !term(leaf.sort(), model.evaluate(leaf)).equals(leaf))
        .toList();
  }
}
