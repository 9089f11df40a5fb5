package vcgen.invariants.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;

/**
 * The lemma for forests of docs/logic.md, on every heap of three nodes: the invariants hold exactly
 * when the roots reach a forest, and {@code live}, {@code tree}, {@code above} and {@code side}
 * describe it.
 */
class ForestLemmaTest {
  private static final Logic LOGIC = Theories.loadForPrograms("forest").over(Domains.OPEN);

  /** The first nodes are the roots, and each is its own tree. This is also the index of null. */
  private static final int NODES = 3;

  /** The tree of each live node, and the side of each pair of live nodes of which above holds. */
  private record Meaning(Map<List<Integer>, Integer> trees, Map<List<Integer>, Integer> sides) {
    Structure in(Structure state) {
      return state
          .with(symbol("live"), holding(trees))
          .with(symbol("tree"), trees)
          .with(symbol("above"), holding(sides))
          .with(symbol("side"), sides);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "2, 1, 0", "3, 1, 0", "2, 2, 0", "1, 2, 1", "2, 2, 1"})
  void holdsOnEveryHeap(int roots, int fields, int hidden) {
    assertThat(mismatches(roots, fields, hidden, "")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UNQRT.root", "UNQR.order", "UNQR.edge", "UNQR.step", "UNQR.shown"})
  void failsWithoutOneOfItsFormulas(String dropped) {
    boolean hides = dropped.equals("UNQR.shown");
    assertThat(mismatches(2, hides ? 2 : 1, hides ? 1 : 0, dropped)).isPositive();
  }

  private static int mismatches(int roots, int fields, int hidden, String dropped) {
    Structure empty =
        new Structure(
            Map.of(Names.LOC, NODES + 1, Names.FLD, fields, Names.TREE, roots),
            Map.of(Names.NULL, NODES),
            Map.of(
                symbol("root"), first(roots),
                symbol("alloc"), first(NODES),
                symbol("hidden"), first(hidden)));
    List<Meaning> candidates = candidates(empty, roots, dropped);
    Term rest = invariants(dropped, "UNQR.edge", "UNQR.step");
    int mismatches = 0;
    for (List<Integer> values : empty.tuples(Collections.nCopies(NODES * fields, Names.LOC))) {
      Map<List<Integer>, Integer> heap = new HashMap<>();
      for (int i = 0; i < values.size(); i++) {
        heap.put(List.of(i / fields, i % fields, values.get(i)), 1);
      }
      Structure state = empty.with(symbol("h"), heap);
      List<Meaning> admitted =
          candidates.stream().filter(meaning -> meaning.in(state).holds(rest)).toList();
      mismatches += admitted.equals(walk(values, roots, fields, hidden).stream().toList()) ? 0 : 1;
    }
    return mismatches;
  }

  /** Every meaning that passes the formulas which do not mention the heap. */
  private static List<Meaning> candidates(Structure empty, int roots, String dropped) {
    Term shape =
        invariants(dropped, "UNQRT.root", "UNQR.order", "UNQR.linear", "UNQR.trans", "UNQR.shown");
    List<Meaning> all = new ArrayList<>();
    List<List<Integer>> others = IntStream.range(roots, NODES).mapToObj(List::of).toList();
    for (Map<List<Integer>, Integer> trees : partial(others, empty, Names.TREE)) {
      IntStream.range(0, roots).forEach(root -> trees.put(List.of(root), root));
      List<List<Integer>> pairs =
          empty.tuples(List.of(Names.LOC, Names.LOC)).stream()
              .filter(pair -> trees.containsKey(pair.subList(0, 1)) && pair.get(1) < NODES)
              .toList();
      partial(pairs, empty, Names.FLD).stream()
          .map(sides -> new Meaning(trees, sides))
          .filter(meaning -> meaning.in(empty).holds(shape))
          .forEach(all::add);
    }
    return all;
  }

  /** Every partial function from these rows to the sort. */
  private static List<Map<List<Integer>, Integer>> partial(
      List<List<Integer>> rows, Structure state, Sort sort) {
    List<Map<List<Integer>, Integer>> all = new ArrayList<>(List.of(new HashMap<>()));
    for (List<Integer> row : rows) {
      for (Map<List<Integer>, Integer> shorter : List.copyOf(all)) {
        for (int value = 0; value < state.size(sort); value++) {
          Map<List<Integer>, Integer> longer = new HashMap<>(shorter);
          longer.put(row, value);
          all.add(longer);
        }
      }
    }
    return all;
  }

  /** The true meaning, or nothing if a walk from the roots meets a node twice. */
  private static Optional<Meaning> walk(List<Integer> values, int roots, int fields, int hidden) {
    Meaning meaning = new Meaning(new HashMap<>(), new HashMap<>());
    List<Integer> met = new ArrayList<>(IntStream.range(0, roots).boxed().toList());
    met.forEach(root -> meaning.trees().put(List.of(root), root));
    for (int i = 0; i < met.size(); i++) {
      int parent = met.get(i);
      for (int field = hidden; field < fields; field++) {
        int child = values.get(parent * fields + field);
        if (met.contains(child)) {
          return Optional.empty();
        } else if (child != NODES) {
          meaning.sides().put(List.of(parent, child), field);
          for (int ancestor : met) {
            Optional.ofNullable(meaning.sides().get(List.of(ancestor, parent)))
                .ifPresent(side -> meaning.sides().put(List.of(ancestor, child), side));
          }
          meaning.trees().put(List.of(child), meaning.trees().getOrDefault(List.of(parent), 0));
          met.add(child);
        }
      }
    }
    return Optional.of(meaning);
  }

  private static Map<List<Integer>, Integer> first(int count) {
    Map<List<Integer>, Integer> table = new HashMap<>();
    IntStream.range(0, count).forEach(element -> table.put(List.of(element), 1));
    return table;
  }

  private static Map<List<Integer>, Integer> holding(Map<List<Integer>, Integer> rows) {
    Map<List<Integer>, Integer> table = new HashMap<>(rows);
    table.replaceAll((row, value) -> 1);
    return table;
  }

  private static Term invariants(String dropped, String... names) {
    return Terms.and(
        LOGIC.wellFormed(LOGIC.state()).stream()
            .filter(fact -> List.of(names).contains(fact.name()) && !fact.name().equals(dropped))
            .map(Fact::formula)
            .toList());
  }

  private static Symbol symbol(String name) {
    return LOGIC.symbols().stream()
        .filter(symbol -> symbol.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
