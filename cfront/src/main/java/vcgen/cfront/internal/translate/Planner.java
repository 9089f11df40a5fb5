package vcgen.cfront.internal.translate;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;

/**
 * From what a survey saw, guesses the guard of each head and the clauses that are missing. A guess
 * is checked by the proof, or listed as an assumption.
 */
record Planner(Plan plan, Map<Promise, Sightings> survey) {
  void settle() {
    plan.anatomy.heads().keySet().forEach(this::guard);
    survey.forEach(this::complete);
    survey.forEach(
        (promise, seen) -> {
          plan.taken.put(promise.function, Set.copyOf(seen.taken.keySet()));
          if (seen.keys != null && seen.retires) {
            plan.keyed.put(promise.function, seen.keys);
          }
        });
    for (Slot head : plan.anatomy.heads().keySet()) {
      if (survey.keySet().stream().anyMatch(promise -> promise.has(Clause.Word.LAST))) {
        plan.guards.putIfAbsent(head, new Plan.Guard(Plan.LAST.toString(), Set.of(Plan.LAST)));
      }
      if (head.inObject()
          && !head.isArray()
          && plan.target(head).entry() == null
          && !plan.anatomy.foreign()
          && !plan.file.strict()
          && !any(seen -> seen.mayStoreTo(head))) {
        plan.unwritten.add(head);
      }
      boolean set =
          head.inObject() || plan.pointsOutside() || any(seen -> seen.setEarly.contains(head));
      if (plan.anatomy.foreign()
          ? plan.target(head).entry() == null
          : !plan.file.strict()
              && set
              && !head.isArray()
              && any(seen -> seen.trusted.contains(head))
              && survey.entrySet().stream()
                  .noneMatch(
                      entry ->
                          entry.getValue().nulled.contains(head)
                              && entry.getKey().teardown == null)) {
        plan.neverNull.add(head);
        survey.entrySet().stream()
            .filter(entry -> entry.getValue().setEarly.contains(head) && entry.getKey().hasCaller())
            .forEach(entry -> startAlone(entry.getKey()));
      }
    }
    plan.locking =
        plan.file
            .functions()
            .reaching(
                plan.guards.values().stream()
                    .flatMap(guard -> guard.locks().stream())
                    .map(Slot::mention)
                    .toList());
    plan.surveying = false;
  }

  private boolean any(Predicate<Sightings> test) {
    return survey.values().stream().anyMatch(test);
  }

  /** The locks that the code says its caller holds. */
  private Map<Slot, CTerm> hinted(Promise promise, Sightings seen) {
    Map<Slot, CTerm> locks = new LinkedHashMap<>(seen.hinted);
    promise.hints.stream()
        .filter(hint -> hint.word() == Clause.Word.HOLDS)
        .map(hint -> new LockNames(plan.file).resolve(promise, hint.subject(), new Locator(plan)))
        .forEach(lock -> locks.put(lock.getKey(), lock.getValue()));
    locks
        .keySet()
        .removeIf(
            lock ->
                seen.taken.containsKey(lock)
                    || !promise.hasCaller()
                    || (!seen.asserted.contains(lock)
                        && (plan.file.strict() || !isNameable(lock))));
    return locks;
  }

  private boolean isNameable(Slot lock) {
    CVariable variable = lock.variable();
    CType.Compound owner = lock.owner();

    boolean open =
        owner != null
            ? !owner.hidden()
            : variable != null && variable.storage() != CVariable.Storage.STATIC;
    return Plan.isReal(lock) && (open || !plan.wrappers(lock, 1).isEmpty());
  }

  /** The lock that most updates hold, and with it every other that all of those hold too. */
  private void guard(Slot head) {
    Map<List<Object>, Set<Slot>> updates = new LinkedHashMap<>();
    Map<Slot, Integer> reads = new LinkedHashMap<>();
    survey.forEach(
        (promise, seen) -> {
          for (Sightings.Access access : seen.accesses) {
            if (access.head() == null || plan.beside(head).contains(access.head())) {
              Set<Slot> locks = new LinkedHashSet<>(access.locks());
              locks.addAll(access.callback() ? Set.of() : hinted(promise, seen).keySet());
              if (!access.updates()) {
                locks.forEach(lock -> reads.merge(lock, 1, Integer::sum));
              } else if (!locks.isEmpty()) {
                updates.put(List.of(promise.function, access.span(), locks), locks);
              }
            }
          }
        });
    Map<Slot, Integer> votes = new LinkedHashMap<>();
    updates.values().forEach(locks -> locks.forEach(lock -> votes.merge(lock, 1, Integer::sum)));
    if (plan.anatomy.foreign()) {
      return;
    } else if (votes.isEmpty() && reads.isEmpty()) {
      // No update has a lock, so the best guess is one that was meant to be held.
      survey.values().stream()
          .filter(
              seen ->
                  seen.accesses.stream().anyMatch(access -> access.updates() && !access.early()))
          .forEach(
              seen ->
                  seen.taken.keySet().stream()
                      .filter(lock -> !lock.inObject() && !lock.isArray())
                      .forEach(lock -> reads.merge(lock, 1, Integer::sum)));
    }
    Comparator<Slot> better =
        Comparator.comparing((Slot lock) -> votes.getOrDefault(lock, 0))
            .thenComparing(lock -> head.owner() != null && head.owner().equals(lock.owner()))
            .thenComparing(lock -> !lock.inObject())
            .thenComparing(lock -> reads.getOrDefault(lock, 0));
    Slot best = (votes.isEmpty() ? reads : votes).keySet().stream().max(better).orElse(null);
    if (best != null) {
      Set<Slot> all = new LinkedHashSet<>(List.of(best));
      // Another lock only counts if somebody reads under it alone, or a clause puts it around this
      // one.

      for (Slot lock : votes.keySet()) {
        boolean always =
            updates.values().stream()
                .allMatch(locks -> !locks.contains(best) || locks.contains(lock));
        if (always
            && !lock.isArray()
            && (nests(lock, best)
                || survey.entrySet().stream()
                    .anyMatch(
                        entry -> readsUnderOnly(entry.getKey(), entry.getValue(), lock, best)))) {
          all.add(lock);
        }
      }
      plan.guards.put(
          head,
          new Plan.Guard(
              all.stream().map(Slot::toString).collect(Collectors.joining(" or ")), all));
    }
  }

  /** Whether a clause puts one lock around the other, and the plan is to rely on that. */
  private boolean nests(Slot one, Slot other) {
    boolean nested =
        survey.entrySet().stream()
            .anyMatch(
                entry -> {
                  Set<Slot> outer = entry.getKey().locks.keySet();
                  Set<Slot> inner = entry.getValue().taken.keySet();
                  return (outer.contains(one) && inner.contains(other))
                      || (outer.contains(other) && inner.contains(one));
                });
    plan.hasOuterLock |= nested;
    return nested && plan.usesOuterLock;
  }

  private boolean readsUnderOnly(Promise promise, Sightings seen, Slot lock, Slot other) {
    Set<Slot> hinted = hinted(promise, seen).keySet();
    return seen.accesses.stream()
        .anyMatch(
            access ->
                !access.updates()
                    && (access.locks().contains(lock) || hinted.contains(lock))
                    && !access.locks().contains(other)
                    && !hinted.contains(other));
  }

  private List<Plan.Guard> guards(Sightings.Access access) {
    return plan.anatomy.heads().keySet().stream()
        .filter(head -> access.head() == null || head.equals(access.head()))
        .map(plan.guards::get)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private boolean isExposed(Promise promise, Sightings.Access access) {
    Set<Slot> locks = new HashSet<>(access.locks());
    locks.addAll(promise.locks.keySet());
    return !access.callback()
        && guards(access).stream()
            .noneMatch(
                guard ->
                    access.updates()
                        ? locks.containsAll(guard.locks())
                        : !Collections.disjoint(locks, guard.locks()));
  }

  private void complete(Promise promise, Sightings seen) {
    if (!promise.hasCaller() || plan.recursive.contains(promise.function)) {
      return;
    }
    Supplier<List<Sightings.Access>> exposed =
        () ->
            seen.accesses.stream()
                .filter(
                    access ->
                        isExposed(promise, access)
                            && !(access.early() && promise.aloneAtFirst)
                            && !isLate(promise, access))
                .toList();
    hinted(promise, seen)
        .forEach(
            (lock, address) -> {
              boolean guards = new Locator(plan).isGuard(lock);
              if (guards
                  && (seen.asserted.contains(lock)
                      || exposed.get().stream()
                          .anyMatch(
                              access ->
                                  guards(access).stream()
                                      .anyMatch(guard -> guard.locks().contains(lock))))) {
                hold(promise, lock, address, !seen.asserted.contains(lock));
              }
            });
    if (plan.anatomy.foreign()) {
      promise.excused =
          !seen.hinted.isEmpty()
              || !seen.taken.isEmpty()
              || promise.has(Clause.Word.HOLDS)
              || (seen.sleeps
                  && !plan.file.strict()
                  && exposed.get().stream().noneMatch(Sightings.Access::opened));
    }
    if (plan.file.strict()
        || promise.has(Clause.Word.ALONE)
        || promise.has(Clause.Word.LAST)
        || promise.excused) {
      return;
    }
    if (seen.hastyEarly
        || exposed.get().stream().anyMatch(access -> access.early() && !plan.anatomy.foreign())) {
      startAlone(promise);
    }
    if (!plan.anatomy.foreign() && (seen.hasty || seen.freesLinked || !exposed.get().isEmpty())) {
      teardown(promise, seen, exposed.get());
    }
    List<Sightings.Access> left = exposed.get();
    if (promise.isHinted(Clause.Word.READER)
        && !left.isEmpty()
        && left.stream().noneMatch(Sightings.Access::updates)) {
      promise.clauses.add(new Clause(Clause.Word.READER, "", true));
      return;
    }
    if (left.isEmpty() || left.stream().anyMatch(access -> access.opened() && !access.updates())) {
      return;
    }
    Set<Slot> locks = new LinkedHashSet<>();
    left.forEach(access -> guards(access).forEach(guard -> locks.addAll(guard.locks())));
    boolean takes = seen.taken.keySet().stream().anyMatch(new Locator(plan)::isGuard);
    if (!takes
        && !seen.sleeps
        && !seen.retires
        && seen.accesses.stream().noneMatch(Sightings.Access::updates)) {
      promise.clauses.add(new Clause(Clause.Word.READER, "", true));
    } else {
      locks.stream()
          .filter(
              lock ->
                  !seen.taken.containsKey(lock)
                      && !promise.locks.containsKey(lock)
                      && isNameable(lock))
          .forEach(lock -> hold(promise, lock, CTerm.UNKNOWN, true));
    }
  }

  private static void startAlone(Promise promise) {
    if (promise.clauses.stream()
        .noneMatch(clause -> clause.word() == Clause.Word.ALONE && !clause.inferred())) {
      promise.aloneAtFirst = true;
      promise.clauses.add(new Clause(Clause.Word.ALONE, "", true));
    }
  }

  private static boolean isLate(Promise promise, Sightings.Access access) {
    return promise.teardown != null
        && Arrays.compare(access.position().stream().mapToInt(i -> i).toArray(), promise.teardown)
            > 0;
  }

  private void teardown(Promise promise, Sightings seen, List<Sightings.Access> exposed) {
    boolean inObjects = plan.anatomy.heads().keySet().stream().allMatch(Slot::inObject);
    boolean ends = promise.isHinted(Clause.Word.ENDS) || (seen.freesObject && inObjects);
    boolean closes = promise.isHinted(Clause.Word.CLOSES) || (seen.retiresObject && inObjects);
    if (ends || (closes && (seen.freesLinked || !exposed.isEmpty()))) {
      promise.teardown = seen.unregistered;
      promise.aloneAtLast = ends;
      promise.mustFree =
          !promise.isHinted(Clause.Word.ENDS) && !promise.isHinted(Clause.Word.CLOSES);
      promise.clauses.add(new Clause(ends ? Clause.Word.ALONE : Clause.Word.LAST, "", true));
    }
  }

  private static void hold(Promise promise, Slot lock, CTerm address, boolean inferred) {
    boolean closed =
        !address.has(
            part ->
                part.is(CTerm.Form.ATOM) || part.is(CTerm.Form.NODE) || part.is(CTerm.Form.BLOCK));
    if (promise.locks.putIfAbsent(lock, closed ? address : CTerm.UNKNOWN) == null) {
      promise.clauses.add(new Clause(Clause.Word.HOLDS, lock.toString(), inferred));
    }
  }
}
