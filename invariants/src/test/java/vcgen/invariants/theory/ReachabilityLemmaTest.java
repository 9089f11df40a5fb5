package vcgen.invariants.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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
 * The lemma of docs/logic.md, on every small heap and for every meaning of {@code above} and {@code
 * side}: the invariants hold exactly when the heap is a tree and the two are its reachability.
 */
class ReachabilityLemmaTest {
  private static final Logic LOGIC = Theories.load("repaired").over(Domains.OPEN);

  /** A meaning for the two symbols: the value of side at each pair of which above holds. */
  private record Paths(Map<List<Integer>, Integer> sides) {
    Structure in(Structure state) {
      Map<List<Integer>, Integer> above = new HashMap<>();
      sides.keySet().forEach(pair -> above.put(pair, 1));
      return state.with(symbol("above"), above).with(symbol("side"), sides);
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 2, 1", "4, 1, 1", "2, 3, 1", "3, 2, 2"})
  void holdsOnEveryHeap(int nodes, int fields, int structs) {
    assertThat(mismatches(nodes, fields, structs, "")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UNQR.order", "UNQR.trans", "UNQR.edge", "UNQR.step", "TYPE.side"})
  void failsWithoutOneOfItsFormulas(String dropped) {
    assertThat(mismatches(dropped.equals("UNQR.trans") ? 3 : 2, 2, 2, dropped)).isPositive();
  }

  /** Node 0 is the root, and the location after the last node is null. */
  private static int mismatches(int nodes, int fields, int structs, String dropped) {
    Map<Sort, Integer> sizes =
        Map.of(Names.LOC, nodes + 1, Names.FLD, fields, Names.STRUCT, structs);
    Structure empty =
        new Structure(
            sizes,
            Map.of(Names.ROOT, 0, Names.NULL, nodes),
            Map.of(symbol("home"), Map.of(List.of(0), structs - 1)));
    List<Paths> candidates = candidates(empty, nodes, dropped);
    Term rest = invariants(dropped, "UNQR.edge", "UNQR.step", "TYPE.side");
    int mismatches = 0;
    for (List<Integer> kinds : empty.tuples(Collections.nCopies(nodes, Names.STRUCT))) {
      Map<List<Integer>, Integer> struct = new HashMap<>();
      IntStream.range(0, nodes).forEach(node -> struct.put(List.of(node), kinds.get(node)));
      List<List<Integer>> slots =
          empty.tuples(List.of(Names.LOC, Names.FLD)).stream()
              .filter(
                  slot ->
                      slot.get(0) < nodes
                          && kinds.get(slot.get(0))
                              == empty.lookup(symbol("home"), slot.subList(1, 2)))
              .toList();
      for (List<Integer> values : empty.tuples(Collections.nCopies(slots.size(), Names.LOC))) {
        Map<List<Integer>, Integer> heap = new HashMap<>();
        IntStream.range(0, slots.size())
            .forEach(
                i -> heap.put(List.of(slots.get(i).get(0), slots.get(i).get(1), values.get(i)), 1));
        Structure state = empty.with(symbol("struct"), struct).with(symbol("h"), heap);
        List<Paths> admitted =
            candidates.stream().filter(paths -> paths.in(state).holds(rest)).toList();
        mismatches += admitted.equals(walk(heap.keySet(), nodes).stream().toList()) ? 0 : 1;
      }
    }
    return mismatches;
  }

  /** Every meaning that passes the formulas which do not mention the heap. */
  private static List<Paths> candidates(Structure empty, int nodes, String dropped) {
    Term shape = invariants(dropped, "UNQR.order", "UNQR.linear");
    Term transitive = invariants(dropped, "UNQR.trans");
    List<Paths> all = new ArrayList<>();
    for (int bits = 0; bits < 1 << (nodes * nodes); bits++) {
      List<List<Integer>> pairs =
          BitSet.valueOf(new long[] {bits}).stream()
              .mapToObj(i -> List.of(i / nodes, i % nodes))
              .toList();
      if (paths(pairs, Collections.nCopies(pairs.size(), 0)).in(empty).holds(shape)) {
        empty.tuples(Collections.nCopies(pairs.size(), Names.FLD)).stream()
            .map(sides -> paths(pairs, sides))
            .filter(paths -> paths.in(empty).holds(transitive))
            .forEach(all::add);
      }
    }
    return all;
  }

  private static Paths paths(List<List<Integer>> pairs, List<Integer> sides) {
    return new Paths(
        IntStream.range(0, pairs.size()).boxed().collect(Collectors.toMap(pairs::get, sides::get)));
  }

  /** True reachability, or nothing if a walk from the root meets a node twice. */
  private static Optional<Paths> walk(Set<List<Integer>> edges, int nil) {
    Map<List<Integer>, Integer> sides = new HashMap<>();
    List<Integer> met = new ArrayList<>(List.of(0));
    for (int i = 0; i < met.size(); i++) {
      for (List<Integer> edge : edges) {
        int parent = edge.get(0);
        int child = edge.get(2);
        if (parent == met.get(i) && child != nil) {
          if (met.contains(child)) {
            return Optional.empty();
          }
          for (int ancestor : met) {
            Integer side = ancestor == parent ? edge.get(1) : sides.get(List.of(ancestor, parent));
            if (side != null) {
              sides.put(List.of(ancestor, child), side);
            }
          }
          met.add(child);
        }
      }
    }
    return Optional.of(new Paths(sides));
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
