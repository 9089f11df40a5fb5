package vcgen.frontend.inference;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Claim;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;

/** Which variables and flags may still be used at each point. */
final class Liveness {
  private final BitSet[] live;

  /** The fields that are loaded through each variable, or through a copy of it. */
  private final Map<Var, Set<Field>> followed = new HashMap<>();

  Liveness(Body body) {
    findFollowed(body.edges());
    live = new BitSet[body.outgoing().size()];
    Arrays.setAll(live, point -> new BitSet());
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int point = live.length - 1; point >= 0; point--) {
        int before = live[point].cardinality();
        for (Edge edge : body.outgoing().get(point)) {
          live[point].or(before(edge));
        }
        changed |= live[point].cardinality() != before;
      }
    }
  }

  private void findFollowed(List<Edge> edges) {
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Edge edge : edges) {
        if (edge.action() instanceof Action.Load load) {
          grew |= followedFrom(load.base()).add(load.field());
        } else if (edge.action() instanceof Action.Copy copy && copy.source() != null) {
          grew |= followedFrom(copy.source()).addAll(List.copyOf(followedFrom(copy.target())));
        }
      }
    }
  }

  private Set<Field> followedFrom(Var variable) {
    return followed.computeIfAbsent(variable, unused -> new HashSet<>());
  }

  boolean follows(Var variable, Field field) {
    return followedFrom(variable).contains(field);
  }

  boolean isLive(Var variable, int point) {
    return live[point].get(bit(variable));
  }

  boolean isLive(Flag flag, int point) {
    return live[point].get(bit(flag));
  }

  private BitSet before(Edge edge) {
    BitSet bits = (BitSet) live[edge.to()].clone();
    Action action = edge.action();
    Optional.ofNullable(Actions.assigned(action)).ifPresent(variable -> bits.clear(bit(variable)));
    Actions.used(action).forEach(variable -> bits.set(bit(variable)));
    if (action instanceof Action.SetFlag set) {
      bits.clear(bit(set.flag()));
    } else if (action instanceof Action.TestFlag test) {
      bits.set(bit(test.flag()));
    } else if (action instanceof Action.Assert check) {
      for (Claim claim : check.claims()) {
        bits.set(bit(claim.variable()));
        claim.fields().stream()
            .map(Claim.Entry::target)
            .filter(Objects::nonNull)
            .forEach(target -> bits.set(bit(target)));
      }
    }
    return bits;
  }

  private static int bit(Var variable) {
    return 2 * variable.id();
  }

  private static int bit(Flag flag) {
    return 2 * flag.id() + 1;
  }
}
