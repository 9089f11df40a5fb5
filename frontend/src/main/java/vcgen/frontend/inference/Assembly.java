package vcgen.frontend.inference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.derivation.Typed;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Site;
import vcgen.frontend.types.Env;

/**
 * Turns a fixpoint into a derivation: keeps the cases that are reached, and joins up their proofs.
 */
final class Assembly {
  private record Place(int point, int index) {}

  private final Program program;
  private final Body body;
  private final List<List<Cases.Case>> cases;
  private final List<List<Fixpoint.Crossed>> crossed;
  private final Map<Arrival, Place> destinations = new HashMap<>();
  private final SortedMap<Place, Integer> numbers =
      new TreeMap<>(Comparator.comparingInt(Place::point).thenComparingInt(Place::index));

  Assembly(Context context, List<List<Cases.Case>> cases, List<List<Fixpoint.Crossed>> crossed) {
    this.program = context.program();
    this.body = context.body();
    this.cases = cases;
    this.crossed = crossed;
    for (int point = 0; point < cases.size(); point++) {
      for (int index = 0; index < cases.get(point).size(); index++) {
        Place place = new Place(point, index);
        at(place).arrivals.keySet().forEach(arrival -> destinations.put(arrival, place));
      }
    }
  }

  Derivation derivation() {
    numberReachable();
    List<Derivation.Case> all = new ArrayList<>();
    for (Place place : numbers.keySet()) {
      List<Proof> proofs =
          crossed.get(place.point()).stream()
              .map(across -> resolve(across.proofs().get(place.index()), across.arrivals()))
              .toList();
      all.add(new Derivation.Case(place.point(), at(place).shape.typed(), proofs));
    }
    return new Derivation(body, all);
  }

  private void numberReachable() {
    Deque<Place> open = new ArrayDeque<>();
    for (int start = 0; start < cases.get(0).size(); start++) {
      open.add(new Place(0, start));
    }
    while (!open.isEmpty()) {
      Place place = open.pop();
      if (numbers.putIfAbsent(place, 0) == null) {
        for (Fixpoint.Crossed across : crossed.get(place.point())) {
          across
              .proofs()
              .get(place.index())
              .parts()
              .forEach(
                  part -> {
                    if (part instanceof Proof.Arrive arrive) {
                      open.push(destination(across.arrivals().get(arrive.target())));
                    }
                  });
        }
      }
    }
    int next = 0;
    for (Map.Entry<Place, Integer> entry : numbers.entrySet()) {
      entry.setValue(next++);
    }
  }

  private Proof resolve(Proof proof, List<Arrival> arrivals) {
    if (proof instanceof Proof.Act act) {
      return new Proof.Act(act.rule(), act.ghost(), resolve(act.next(), arrivals));
    } else if (proof instanceof Proof.Shift shift) {
      return new Proof.Shift(shift.rule(), shift.ghost(), resolve(shift.next(), arrivals));
    } else if (proof instanceof Proof.Split split) {
      return new Proof.Split(
          split.condition(), resolve(split.yes(), arrivals), resolve(split.no(), arrivals));
    } else if (proof instanceof Proof.Failed failed) {
      return new Proof.Failed(failed.error(), resolve(failed.attempt(), arrivals));
    }
    return proof instanceof Proof.Arrive arrive ? arrive(arrivals.get(arrive.target())) : proof;
  }

  private Next resolve(Next next, List<Arrival> arrivals) {
    return next instanceof Next.To to
        ? new Next.To(to.typed(), to.witnesses(), resolve(to.then(), arrivals))
        : next;
  }

  private Proof arrive(Arrival arrival) {
    Place place = destination(arrival);
    Proof arrive = new Proof.Arrive(Objects.requireNonNull(numbers.get(place)));
    if (arrival.edge().goesBack()) {
      arrive = unlessLeaking(arrival.edge(), place, arrive);
    }
    Env before = arrival.shape().env();
    Typed after = at(place).shape.typed();
    if (before.equals(after.env())) {
      return arrive;
    }
    Rule rule = Subtyping.name(before, after.env(), arrival.edge().goesBack());
    return new Proof.Shift(
        rule,
        Ghost.NONE,
        new Next.To(after, Objects.requireNonNull(at(place).arrivals.get(arrival)), arrive));
  }

  /** A thread that loops for ever has no exit at which a lost node would be found. */
  private Proof unlessLeaking(Edge back, Place head, Proof arrive) {
    Shape shape = at(head).shape;
    List<Integer> lost = shape.env().lost();
    if (lost.isEmpty()) {
      return arrive;
    }
    Site site = body.outgoing().get(head.point()).stream().findFirst().orElse(back).site();
    return new Proof.Failed(
        (shape.held(lost.get(0)) == null ? Fault.NEVER_PUT : Fault.LOST_IN_LOOP)
            .at(
                program,
                site,
                Rule.LOOP_BOOL,
                Leaks.detachedAt(shape, lost.get(0)),
                shape.name(lost.get(0))),
        arrive);
  }

  private Place destination(Arrival arrival) {
    return Objects.requireNonNull(destinations.get(arrival));
  }

  private Cases.Case at(Place place) {
    return cases.get(place.point()).get(place.index());
  }
}
