package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.CStructure;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;

/** Translates one structure: a survey of its entry points, a plan, and then their bodies. */
final class Slicer {
  /** A structure, with the clauses that it took for each function. */
  record Sliced(CStructure structure, Map<CFunction, Set<Clause>> clauses, Set<Dues.Met> met) {
    Sliced assuming(List<CStructure.Assumption> more) {
      return new Sliced(
          new CStructure(
              structure.name(),
              structure.span(),
              structure.program(),
              structure.foreign(),
              Stream.concat(structure.assumptions().stream(), more.stream()).toList(),
              structure.reasons(),
              structure.diagnostics()),
          clauses,
          met);
    }
  }

  private static final int MAX_REASONS = 3;
  private static final int MAX_RESTARTS = 40;

  private final Plan plan;
  private final Map<CFunction, Promise> promises = new LinkedHashMap<>();
  private final Map<Promise, Sightings> sightings = new LinkedHashMap<>();
  private final Map<Promise, Body> bodies = new LinkedHashMap<>();
  private final Set<CStructure.Reason> reasons = new LinkedHashSet<>();

  Slicer(Plan plan) {
    this.plan = plan;
  }

  Sliced slice() {
    reasons.addAll(plan.anatomy.problems());
    plan.file.entries().functions().forEach(this::promise);
    for (Object thing : plan.anatomy.foreign() ? Set.of() : plan.file.functions().mentioned()) {
      Clause taints =
          thing instanceof CFunction function
              ? plan.file.book().find(function, Clause.Word.TAINTS)
              : null;
      if (taints != null) {
        reasons.add(
            new CStructure.Reason(
                taints.subject(),
                "the file makes a cache whose nodes can be used again while a reader is on them",
                plan.anatomy.at().span()));
      }
    }
    if (reasons.isEmpty()) {
      translateAll();
    }
    plan.lastPuts.forEach(
        (kind, span) -> {
          if (reasons.isEmpty() && !plan.managed.contains(kind)) {
            reasons.add(
                Refusal.COUNT.at(span, "struct " + kind, "dropped, but other code frees the node"));
          }
        });
    if (reasons.isEmpty()) {
      new Planner(plan, new LinkedHashMap<>(sightings)).settle();
      // To release a guard that no entry point takes for its caller is a fault, wherever it is
      // done.
      plan.guards.values().stream()
          .flatMap(guard -> guard.locks().stream())
          .filter(
              lock ->
                  lock.variable() != null
                      && lock.variable().storage() == CVariable.Storage.STATIC
                      && plan.wrappers(lock, 1).isEmpty())
          .flatMap(lock -> plan.wrappers(lock, -1).stream())
          .sorted(Comparator.comparing(CFunction::name))
          .forEach(
              function ->
                  promises.computeIfAbsent(function, unused -> new Promise(function, plan.file)));
      translateAll();
    }
    return result();
  }

  private @Nullable Promise promise(CFunction function) {
    if ((!plan.relevant.contains(function)
            && !(Functions.isMain(function) && plan.waiting.contains(function))
            && (plan.anatomy.foreign()
                || plan.file.book().written(function).stream()
                    .noneMatch(clause -> clause.word().isRole())))
        || !function.defined()) {
      return null;
    }
    return promises.computeIfAbsent(
        function,
        unused -> {
          Promise promise = new Promise(function, plan.file);
          promise.clauses.stream()
              .filter(clause -> clause.word() == Clause.Word.HOLDS)
              .map(
                  clause ->
                      new LockNames(plan.file)
                          .resolve(promise, clause.subject(), new Locator(plan)))
              .forEach(lock -> promise.locks.put(lock.getKey(), lock.getValue()));
          return promise;
        });
  }

  /** Translates every entry point, until nothing that one of them finds out changes another. */
  private void translateAll() {
    for (List<Object> before = List.of(); !before.equals(findings()) && reasons.isEmpty(); ) {
      before = findings();
      plan.unlinksFound &= !plan.surveying;
      Set<Promise> done = new HashSet<>();
      for (Promise next = pending(done);
          next != null
              && reasons.size() < MAX_REASONS
              && reasons.stream().noneMatch(reason -> reason.kind().equals("size"))
              && before.equals(findings());
          next = pending(done)) {
        done.add(next);
        translate(next);
      }
      if (!before.equals(findings())) {
        reasons.clear();
      }
    }
  }

  private List<Object> findings() {
    return List.of(
        plan.several.size(),
        plan.weak,
        plan.keptAsNumber,
        plan.surveying ? plan.managed.size() : 0,
        plan.callersOwn,
        plan.threadsSpawn,
        plan.replacedParts.size(),
        plan.unlinksFound && !plan.surveying,
        promises.values().stream()
            .filter(promise -> promise.thread)
            .map(promise -> Optional.ofNullable(promise.argument))
            .toList());
  }

  private @Nullable Promise pending(Set<Promise> done) {
    return promises.values().stream()
        .filter(promise -> !done.contains(promise))
        .findFirst()
        .orElse(null);
  }

  private void translate(Promise promise) {
    CFunction function = promise.function;
    for (int round = 0; round < MAX_RESTARTS; round++) {
      Run run = new Run(plan, promise);
      try {
        Activation first =
            Activation.first(
                plan.file.functions().graph(function),
                function.at().or(plan.anatomy.at()),
                List.of());
        bodies.put(
            promise,
            new Walker(run, name(function)).walk(first, move -> new Boundary(move).enter()));
        sightings.put(promise, run.seen);
        run.seen.released.forEach(this::promise);
        plan.recursive.forEach(this::promise);
        run.seen.spawned.forEach((thread, arguments) -> spawned(promise, thread, arguments));
        return;
      } catch (Detour detour) {
        if (detour.reason != null) {
          reasons.add(detour.reason);
          return;
        }
      }
    }
    reasons.add(Refusal.SIZE.at(function.at().span(), function));
  }

  /** Static functions of several files may share a name. */
  private String name(CFunction function) {
    long earlier =
        promises.keySet().stream()
            .takeWhile(other -> !other.equals(function))
            .filter(other -> other.name().equals(function.name()))
            .count();
    return function.name() + (earlier == 0 ? "" : "#" + (earlier + 1));
  }

  private void spawned(Promise parent, CFunction function, Set<CTerm> arguments) {
    plan.threadsSpawn |= !parent.isMain();
    Promise promise = promise(function);
    if (promise != null) {
      CTerm argument =
          arguments.size() == 1 && !arguments.contains(CTerm.UNKNOWN)
              ? arguments.iterator().next()
              : null;
      boolean agreed = !promise.thread || Objects.equals(promise.argument, argument);
      promise.argument = agreed && function.definition().parameters().size() == 1 ? argument : null;
      promise.thread = true;
    }
  }

  private Sliced result() {
    Anatomy anatomy = plan.anatomy;
    Map<String, CStructure.Assumption> assumptions = new LinkedHashMap<>();
    Map<CFunction, Set<Clause>> clauses = new LinkedHashMap<>();
    Set<Dues.Met> met = new HashSet<>();
    List<Body> kept = new ArrayList<>();
    for (Promise promise : reasons.isEmpty() ? promises.values() : List.<Promise>of()) {
      Body body = Objects.requireNonNull(bodies.get(promise));
      Sightings seen = Objects.requireNonNull(sightings.get(promise));
      if (body.edges().stream().map(Edge::action).anyMatch(Slicer::matters)
          || (plan.file.functions().locksTaken(promise.function) < 0
              && !plan.relevant.contains(promise.function))) {
        kept.add(body);
        promise.clauses.stream()
            .filter(clause -> clause.inferred() && !clause.word().isRole())
            .forEach(clause -> seen.infer(promise.function, clause, body.span()));
      }
      promise.clauses.stream()
          .filter(clause -> !clause.inferred())
          .forEach(
              clause -> {
                clauses
                    .computeIfAbsent(promise.function, unused -> new LinkedHashSet<>())
                    .add(clause);
                seen.assume(
                    clause.word().label(),
                    "`" + promise.function + ": " + clause.text() + "`, as the code says",
                    body.span(),
                    false);
              });
      Dues.list(promise, seen);
      seen.adopted.forEach(clause -> met.add(new Dues.Met(promise.function, clause)));
      seen.assumptions.forEach(assumptions::putIfAbsent);
      seen.inferred.forEach(
          (function, inferred) ->
              clauses.computeIfAbsent(function, unused -> new LinkedHashSet<>()).addAll(inferred));
    }
    if (reasons.isEmpty() && kept.isEmpty()) {
      reasons.add(
          new CStructure.Reason(
              "no-entry",
              "no entry point uses it in a way that can be checked",
              anatomy.at().span()));
    }
    List<CStructure.Assumption> listed =
        new ArrayList<>(reasons.isEmpty() ? assumptions.values() : List.of());
    if (reasons.isEmpty()) {
      listed.addAll(new Blueprint(plan).assumptions());
    }
    listed.sort(Comparator.comparing(CStructure.Assumption::span));
    return new Sliced(
        new CStructure(
            anatomy.name(),
            anatomy.at().span(),
            reasons.isEmpty() ? new Blueprint(plan).program(kept) : null,
            anatomy.foreign(),
            listed,
            List.copyOf(reasons),
            List.of()),
        clauses,
        met);
  }

  private static boolean matters(Action action) {
    return action instanceof Action.Access
        || action instanceof Action.Trap
        || action instanceof Action.New
        || action instanceof Action.Free
        || action instanceof Action.Give
        || action instanceof Action.Receive;
  }
}
