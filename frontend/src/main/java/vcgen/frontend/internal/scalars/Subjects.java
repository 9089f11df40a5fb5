package vcgen.frontend.internal.scalars;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Numbers the subjects of one graph, so that sets of them are sets of bits. */
final class Subjects {
  private final int most;
  private final List<Subject> all = new ArrayList<>();
  private final Map<Subject, Integer> numbers = new HashMap<>();
  private final Map<Scalar, BitSet> mentioning = new HashMap<>();
  private final Map<List<Object>, BitSet> families = new HashMap<>();
  private final Map<ScalarStep, Map<Integer, Truth>> origins = new IdentityHashMap<>();

  /** Any subject past the first {@code most} is not tracked. */
  Subjects(int most) {
    this.most = most;
  }

  Subject get(int number) {
    return all.get(number);
  }

  int number(Truth.Literal literal) {
    return Objects.requireNonNull(numbers.get(literal.subject()));
  }

  /** What a step asks about. A literal that this returns has a number. */
  Truth asked(ScalarStep step) {
    if (step instanceof ScalarStep.Check check) {
      return admitted(check.literal());
    } else if (step instanceof ScalarStep.Pick pick) {
      return admitted(Truth.slot(pick.head(), pick.value()));
    }
    return step instanceof ScalarStep.Decide
        ? admitted(Truth.of(step.value()))
        : new Truth.Untold();
  }

  /**
   * Where a subject that the step overwrites gets its value. A step such as {@code i = i + 1} gives
   * it none, so no step reads a subject that it also writes.
   */
  Truth origin(ScalarStep step, int subject) {
    if (!(step instanceof ScalarStep.Assign assign)) {
      return new Truth.Untold();
    }
    return origins
        .computeIfAbsent(step, unused -> new HashMap<>())
        .computeIfAbsent(
            subject,
            unused ->
                IntValues.scalars(assign.value()).contains(assign.target())
                    ? new Truth.Untold()
                    : admitted(get(subject).before(assign)));
  }

  /** Those of these subjects that the step overwrites. */
  BitSet overwritten(ScalarStep step, BitSet among) {
    BitSet found = new BitSet();
    step.changed().forEach(scalar -> found.or(mentioning.getOrDefault(scalar, new BitSet())));
    found.and(among);
    return found;
  }

  BitSet family(Truth.Literal literal) {
    return Objects.requireNonNull(families.get(literal.subject().family()));
  }

  /** What follows from a literal for the others of its family. */
  SortedMap<Integer, Boolean> implied(Truth.Literal literal, BitSet among) {
    SortedMap<Integer, Boolean> implied = new TreeMap<>();
    if (literal.subject() instanceof Subject.Comparison comparison) {
      family(literal).stream()
          .filter(other -> among.get(other) && other != number(literal))
          .forEach(
              other ->
                  comparison
                      .implies(literal.positive(), (Subject.Comparison) get(other))
                      .ifPresent(holds -> implied.put(other, holds)));
    }
    return implied;
  }

  private Truth admitted(Truth truth) {
    if (truth instanceof Truth.Literal literal && !numbers.containsKey(literal.subject())) {
      if (all.size() == most) {
        return new Truth.Untold();
      }
      Subject subject = literal.subject();
      int number = all.size();
      all.add(subject);
      numbers.put(subject, number);
      families.computeIfAbsent(subject.family(), unused -> new BitSet()).set(number);
      for (Scalar scalar : subject.scalars()) {
        mentioning.computeIfAbsent(scalar, unused -> new BitSet()).set(number);
      }
    }
    return truth;
  }
}
