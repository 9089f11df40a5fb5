package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Program;

/** The environments at one point, merged as far as the precision allows. */
final class Cases {
  /** Past this many cases with one skeleton, correlations are given up. */
  private static final int MOST_VARIANTS = 48;

  /** A shape, with the witnesses that take each of its arrivals to it. */
  static final class Case {
    final Shape shape;
    final Map<Arrival, Map<Integer, Integer>> arrivals = new LinkedHashMap<>();
    private @Nullable Skeleton skeleton;

    Case(Shape shape) {
      this.shape = shape;
    }
  }

  private final Program program;
  private final Precision precision;
  private final Map<String, List<Case>> bySkeleton = new LinkedHashMap<>();

  /** Most points have one case, which then needs no skeleton. */
  private @Nullable Case only;

  private int size;

  Cases(Program program, Precision precision) {
    this.program = program;
    this.precision = precision;
  }

  /** The cases, once all have been added. Their skeletons are large, and are let go. */
  List<Case> finish() {
    List<Case> all =
        only != null ? List.of(only) : bySkeleton.values().stream().flatMap(List::stream).toList();
    all.forEach(at -> at.skeleton = null);
    return all;
  }

  int size() {
    return size;
  }

  /** Adds a case that is known to be apart from the others. */
  void keep(Shape shape) {
    place(new Case(shape));
  }

  void add(Arrival arrival) {
    Case added = new Case(arrival.shape());
    added.arrivals.put(arrival, Map.of());
    List<Case> alike = place(added);
    int at = alike.size() - 1;
    while (at >= 0) {
      at = mergeWithAnother(alike, at);
    }
  }

  /** Puts the case last among those with its skeleton, and returns them. */
  private List<Case> place(Case added) {
    if (size++ == 0) {
      only = added;
      return List.of(added);
    }
    if (only != null) {
      alike(only).add(only);
      only = null;
    }
    alike(added).add(added);
    return alike(added);
  }

  private List<Case> alike(Case at) {
    return bySkeleton.computeIfAbsent(skeleton(at).key, key -> new ArrayList<>());
  }

  /** Returns where the merged case is, or -1 if this one stays apart. */
  private int mergeWithAnother(List<Case> alike, int index) {
    boolean keepsCases = precision.keepsCases() && alike.size() <= MOST_VARIANTS;
    // A case that covers the other is tried first, or a loop head might never settle.
    for (int tolerated = 0; tolerated <= 1; tolerated++) {
      for (int other = 0; other < alike.size(); other++) {
        int first = Math.min(index, other);
        int second = Math.max(index, other);
        if (first == second) {
          continue;
        }
        Join join = new Join(skeleton(alike.get(first)), skeleton(alike.get(second)), precision);
        if (!keepsCases || losesNothing(alike.get(first), alike.get(second), join, tolerated)) {
          alike.set(first, merged(alike.get(first), alike.get(second), join));
          alike.remove(second);
          size--;
          return first;
        }
      }
    }
    return -1;
  }

  /** A union is exact if one side covers the other, or if they differ in one trait only. */
  private boolean losesNothing(Case left, Case right, Join join, int tolerated) {
    Map<String, Object> kept = new Skeleton(join.shape, program, precision).traits();
    Set<String> lostLeft = lost(skeleton(left).traits(), kept);
    Set<String> lostRight = lost(skeleton(right).traits(), kept);
    return lostLeft.isEmpty()
        || lostRight.isEmpty()
        || (lostLeft.equals(lostRight) && lostLeft.size() <= tolerated);
  }

  private static Set<String> lost(Map<String, Object> traits, Map<String, Object> kept) {
    Set<String> lost = new HashSet<>(traits.keySet());
    lost.removeIf(trait -> Objects.equals(traits.get(trait), kept.get(trait)));
    return lost;
  }

  private static Case merged(Case left, Case right, Join join) {
    Case merged = new Case(join.shape);
    left.arrivals.forEach(
        (arrival, map) -> merged.arrivals.put(arrival, compose(join.leftWitnesses, map)));
    right.arrivals.forEach(
        (arrival, map) -> merged.arrivals.put(arrival, compose(join.rightWitnesses, map)));
    return merged;
  }

  private static Map<Integer, Integer> compose(
      Map<Integer, Integer> outer, Map<Integer, Integer> inner) {
    Map<Integer, Integer> composed = new HashMap<>(outer);
    composed.replaceAll((node, witness) -> inner.getOrDefault(witness, witness));
    return composed;
  }

  private Skeleton skeleton(Case at) {
    Skeleton known = at.skeleton;
    if (known == null) {
      known = new Skeleton(at.shape, program, precision);
      at.skeleton = known;
    }
    return known;
  }
}
