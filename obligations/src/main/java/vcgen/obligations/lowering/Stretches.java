package vcgen.obligations.lowering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.invariants.formula.Term;
import vcgen.invariants.query.Lemma;

/** The stretches of path between some nodes of an environment, and lemmas that sum up long ones. */
final class Stretches {
  private final Premises pre;
  private final Map<List<Integer>, Term> summaries = new HashMap<>();
  private final List<Lemma> lemmas = new ArrayList<>();

  Stretches(Premises pre) {
    this.pre = pre;
  }

  List<Lemma> lemmas() {
    return lemmas;
  }

  /**
   * The smallest subtree that holds the nodes, cut at them and at its forks. Each runs downwards.
   */
  List<List<Integer>> between(Set<Integer> nodes) {
    List<Integer> inTree =
        nodes.stream().filter(id -> id == Env.ROOT || pre.env.link(id) != null).toList();
    if (inTree.size() < 2) {
      return List.of();
    }
    Set<Integer> cuts = new LinkedHashSet<>(inTree);
    Set<Integer> passed = new HashSet<>();
    for (int id : inTree) {
      int at = id;
      while (passed.add(at) && at != Env.ROOT) {
        at = link(at).parent();
        if (passed.contains(at)) {
          cuts.add(at);
        }
      }
    }
    List<List<Integer>> stretches = new ArrayList<>();
    for (int id : cuts) {
      Deque<Integer> stretch = new ArrayDeque<>(List.of(id));
      while (stretch.getFirst() != Env.ROOT
          && (stretch.size() == 1 || !cuts.contains(stretch.getFirst()))) {
        stretch.addFirst(link(stretch.getFirst()).parent());
      }
      if (stretch.size() > 1 && cuts.contains(stretch.getFirst())) {
        stretches.add(List.copyOf(stretch));
      }
    }
    return stretches;
  }

  /**
   * The stretch as one link. Its lemma rests on that of a stretch one link shorter, which keeps the
   * end that other goals are likely to share.
   */
  Term summary(List<Integer> stretch, boolean keepsBottom) {
    int top = stretch.get(0);
    int bottom = stretch.get(stretch.size() - 1);
    Term known = summaries.get(List.of(top, bottom));
    if (known != null) {
      return known;
    }
    Link whole = stretch.stream().skip(1).map(this::link).reduce(Link::then).orElseThrow();
    Term formula = pre.view.link(Vocabulary.node(top), whole, Vocabulary.node(bottom));
    if (stretch.size() > 2) {
      int cut = keepsBottom ? 1 : stretch.size() - 2;
      List<Term> hint =
          new ArrayList<>(
              List.of(
                  summary(stretch.subList(0, cut + 1), keepsBottom),
                  summary(stretch.subList(cut, stretch.size()), keepsBottom)));
      for (int id : List.of(top, stretch.get(cut), bottom)) {
        pre.on(Conjunct.Topic.NODE, id).forEach(conjunct -> hint.add(conjunct.fact().formula()));
      }
      lemmas.add(new Lemma(formula, hint));
    }
    summaries.put(List.of(top, bottom), formula);
    return formula;
  }

  private Link link(int id) {
    return Objects.requireNonNull(pre.env.link(id));
  }
}
