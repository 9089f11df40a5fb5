package vcgen.frontend.derivation;

import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.types.Env;

/** The typing of one body. A thread starts in the first case, and a callback in any at point 0. */
public record Derivation(Body body, List<Case> cases) {
  /** One of the environments at a point, with a proof for each edge that leaves the point. */
  public record Case(int point, Typed typed, List<Proof> proofs) {
    public Case {
      proofs = List.copyOf(proofs);
    }
  }

  public Derivation {
    cases = List.copyOf(cases);
  }

  /** For each callback that the body may start, the environments in which it does. */
  public Map<Body, Set<Env>> callbackStarts() {
    Map<Body, Set<Env>> starts = new IdentityHashMap<>();
    for (Edge edge : body.edges()) {
      if (edge.action() instanceof Action.CallRcu call) {
        starts.put(call.callback(), new LinkedHashSet<>());
      }
    }
    for (Case at : starts.isEmpty() ? List.<Case>of() : cases) {
      List<Edge> edges = body.outgoing().get(at.point());
      for (int i = 0; i < edges.size(); i++) {
        if (edges.get(i).action() instanceof Action.CallRcu call) {
          Set<Env> known = Objects.requireNonNull(starts.get(call.callback()));
          at.proofs()
              .get(i)
              .parts()
              .forEach(
                  part -> {
                    if (part instanceof Proof.Act act && act.ghost() instanceof Ghost.Spawn spawn) {
                      known.add(spawn.start().env());
                    }
                  });
        }
      }
    }
    return starts;
  }
}
