package vcgen.verifier.differential;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import vcgen.explorer.Bounds;
import vcgen.explorer.Exploration;
import vcgen.explorer.Explorer;
import vcgen.explorer.FaultingRun;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.verifier.result.StructureResult;

/**
 * Searches for a fault: in each entry point beside copies of itself and outside code, and then in
 * all together on smaller heaps. It remembers safe entry points, since a mutant changes few.
 */
final class Lookout {
  /** What the explorer found, and whether a limit on states kept it from finding more. */
  record Sighting(Optional<FaultingRun> run, boolean cutShort) {}

  private static final Sighting NOTHING = new Sighting(Optional.empty(), false);

  /** Races show on small heaps, and a thread alone is cheap to run on larger ones. */
  private static final List<Bounds> EACH =
      List.of(new Bounds(2, 3, 20_000), new Bounds(1, 5, 20_000));

  /** Outside code that counts multiplies the states. */
  private static final List<Bounds> EACH_COUNTED =
      List.of(new Bounds(2, 2, 20_000), new Bounds(1, 4, 20_000));

  private static final Bounds TOGETHER = new Bounds(2, 1, 20_000);

  /** Before a rejected program is called safe. */
  private static final List<Bounds> FURTHER =
      List.of(new Bounds(2, 4, 100_000), new Bounds(1, 7, 100_000));

  private final Map<List<Object>, Sighting> known = new HashMap<>();

  Sighting search(StructureResult structure) {
    Program program = structure.workings().program().orElseThrow();
    Policy policy = structure.workings().policy();
    Set<String> refused =
        structure.workings().triples().stream()
            .filter(triple -> triple.failure() != null)
            .map(triple -> triple.function().split("\\.", -1)[0])
            .collect(Collectors.toSet());
    List<Bounds> usual = policy.counts().isEmpty() ? EACH : EACH_COUNTED;
    Sighting sighting = NOTHING;
    for (boolean suspect : List.of(true, false)) {
      for (Body body : program.entryPoints()) {
        if (refused.contains(body.name()) == suspect && sighting.run().isEmpty()) {
          sighting = plus(sighting, alone(program, policy, body, suspect ? FURTHER : usual));
        }
      }
    }
    return sighting.run().isPresent() || program.entryPoints().size() < 2
        ? sighting
        : plus(sighting, search(program, policy, TOGETHER));
  }

  private Sighting alone(Program all, Policy policy, Body body, List<Bounds> searches) {
    List<Object> key = List.of(all.structs(), all.heads(), policy, graph(List.of(body)), searches);
    if (known.containsKey(key)) {
      return known.get(key);
    }
    Program one =
        new Program(
            all.source(),
            all.structs(),
            all.heads(),
            List.of(body),
            List.of(),
            all.initiallySet(),
            all.language());
    Sighting sighting = NOTHING;
    for (Bounds bounds : searches) {
      sighting = plus(sighting, search(one, policy, bounds));
      if (sighting.run().isPresent()) {
        return sighting;
      }
    }
    known.put(key, sighting);
    return sighting;
  }

  private static Sighting search(Program program, Policy policy, Bounds bounds) {
    Exploration found = new Explorer(program, policy, bounds, false).explore(1);
    return new Sighting(found.runs().stream().findFirst(), found.exhausted());
  }

  private static Sighting plus(Sighting before, Sighting next) {
    return new Sighting(next.run(), before.cutShort() || next.cutShort());
  }

  /** A digest of what some entry points do, leaving out their places and their untracked data. */
  static UUID graph(List<Body> entryPoints) {
    String text =
        entryPoints.stream()
            .flatMap(body -> body.withBranches().stream())
            .flatMap(body -> body.edges().stream())
            .map(edge -> edge.from() + ">" + edge.to() + action(edge))
            .collect(Collectors.joining(";"));
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  private static String action(Edge edge) {
    Action action = edge.action();
    if (action instanceof Action.Assert) {
      return Actions.show(action);
    } else if (action instanceof Action.Fork || action instanceof Action.CallRcu) {
      return Actions.show(action) + Actions.used(action);
    }
    return action instanceof Action.Skip ? "" : action.toString();
  }
}
