package vcgen.explorer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;

/** Numbers the variables and flags of a body, and knows which of them matter at each point. */
final class Slots {
  /** They have the first slots, in this order. */
  final List<Var> variables = new ArrayList<>();

  private final Map<Integer, Integer> ofVariables = new HashMap<>();
  private final Map<Integer, Integer> ofFlags = new HashMap<>();
  private final List<BitSet> live = new ArrayList<>();

  Slots(Body body, @Nullable Var parameter) {
    List<Edge> edges = body.edges();
    declare(parameter);
    for (Edge edge : edges) {
      declare(Actions.assigned(edge.action()));
      Actions.used(edge.action()).forEach(this::declare);
    }
    for (Edge edge : edges) {
      if (edge.action() instanceof Action.SetFlag set) {
        ofFlags.putIfAbsent(set.flag().id(), size());
      } else if (edge.action() instanceof Action.TestFlag test) {
        ofFlags.putIfAbsent(test.flag().id(), size());
      }
    }
    body.outgoing().forEach(point -> live.add(new BitSet()));
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int i = edges.size() - 1; i >= 0; i--) {
        BitSet here = live.get(edges.get(i).from());
        int known = here.cardinality();
        here.or(before(edges.get(i)));
        changed |= here.cardinality() != known;
      }
    }
  }

  private void declare(@Nullable Var variable) {
    if (variable != null && ofVariables.putIfAbsent(variable.id(), variables.size()) == null) {
      variables.add(variable);
    }
  }

  private BitSet before(Edge edge) {
    BitSet before = (BitSet) live.get(edge.to()).clone();
    Var assigned = Actions.assigned(edge.action());
    if (assigned != null) {
      before.clear(of(assigned));
    } else if (edge.action() instanceof Action.SetFlag set) {
      before.clear(of(set.flag()));
    } else if (edge.action() instanceof Action.TestFlag test) {
      before.set(of(test.flag()));
    }
    Actions.used(edge.action()).forEach(variable -> before.set(of(variable)));
    return before;
  }

  int size() {
    return variables.size() + ofFlags.size();
  }

  int of(Var variable) {
    return Objects.requireNonNull(ofVariables.get(variable.id()));
  }

  int of(Flag flag) {
    return Objects.requireNonNull(ofFlags.get(flag.id()));
  }

  BitSet liveAt(int point) {
    return live.get(point);
  }
}
