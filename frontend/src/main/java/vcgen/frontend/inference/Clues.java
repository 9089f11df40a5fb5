package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Stake;

/**
 * What the rules notice, while they type a program under one policy, that bears on a better one.
 */
final class Clues {
  /** A lock that is held where a head is used. With no name, it is the root's own. */
  private record Candidate(String head, @Nullable String lock) {}

  /** Whether any lock counts as the guard of every head, so that all updates get a vote. */
  final boolean anyLockGuards;

  final Set<Field> wantsHidden = new HashSet<>();
  final Set<Field> followed = new HashSet<>();
  final Set<Field> wantsTotal = new HashSet<>();
  final Set<Field> leftNull = new HashSet<>();
  final Set<Field> changed = new HashSet<>();
  final Map<Site, Action.Load> plainLoads = new LinkedHashMap<>();

  /** The shape behind each environment in which a callback starts. */
  final Map<Env, Shape> callbackStarts = new HashMap<>();

  private final Map<Candidate, Set<Site>> updates = new LinkedHashMap<>();
  private final Map<Candidate, Set<Site>> reads = new LinkedHashMap<>();

  Clues(boolean anyLockGuards) {
    this.anyLockGuards = anyLockGuards;
  }

  /** Gives a vote to each lock that is held while this node of a tree is used. */
  void vote(Shape shape, int node, Site site, boolean updating) {
    if (!anyLockGuards) {
      return;
    }
    int top = Aliasing.ancestry(shape, node).get(1);
    List<@Nullable String> held = new ArrayList<>();
    if (shape.stakes.has(Stake.Kind.LOCK, top)) {
      held.add(null);
    }
    held.addAll(shape.exclusion.locks());
    for (Field step : shape.link(top).first()) {
      for (String lock : held) {
        Candidate candidate = new Candidate(step.name(), lock);
        reads.computeIfAbsent(candidate, unused -> new HashSet<>()).add(site);
        if (updating) {
          updates.computeIfAbsent(candidate, unused -> new HashSet<>()).add(site);
        }
      }
    }
  }

  /** For each head, the lock that most of its updates hold, so that the minority is blamed. */
  Map<String, String> guards(Map<String, String> otherwise) {
    Comparator<Candidate> support =
        Comparator.<Candidate>comparingInt(one -> updates.getOrDefault(one, Set.of()).size())
            .thenComparingInt(one -> reads.getOrDefault(one, Set.of()).size());
    Map<String, Candidate> best = new HashMap<>();
    for (Candidate candidate : reads.keySet()) {
      best.merge(candidate.head(), candidate, (a, b) -> support.compare(b, a) > 0 ? b : a);
    }
    Map<String, String> guards = new HashMap<>(otherwise);
    best.forEach((head, candidate) -> guards.compute(head, (unused, old) -> candidate.lock()));
    return guards;
  }

  /** A warning for each reader's plain load of a field that some writer changes. */
  List<Diagnostic> warnings(Program program) {
    List<Diagnostic> warnings = new ArrayList<>();
    plainLoads.forEach(
        (site, load) -> {
          if (changed.contains(load.field())) {
            warnings.add(
                Fault.PLAIN_LOAD.at(
                    program,
                    site,
                    Rule.READ_H,
                    List.of(),
                    Wording.member(program, load.base().name(), load.field())));
          }
        });
    return warnings;
  }
}
