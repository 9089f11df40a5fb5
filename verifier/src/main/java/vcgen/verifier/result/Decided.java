package vcgen.verifier.result;

import java.util.List;
import java.util.stream.IntStream;
import vcgen.encoding.Outcome;
import vcgen.encoding.Verdict;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;

/** A triple with the outcome of each of its obligations, in order. */
public record Decided(Triple triple, List<Outcome> outcomes) {
  public Decided {
    outcomes = List.copyOf(outcomes);
    if (outcomes.size() != triple.problem().goals().size()) {
      throw new IllegalStateException(
          "an obligation of " + triple.problem().name() + " has no outcome");
    }
  }

  public boolean has(Verdict verdict) {
    return count(verdict) > 0;
  }

  public List<Obligation> obligations(Verdict verdict) {
    List<Obligation> all = triple.obligations();
    return IntStream.range(0, all.size())
        .filter(i -> outcomes.get(i).verdict() == verdict)
        .mapToObj(all::get)
        .toList();
  }

  public Score score() {
    return new Score(
        outcomes.size(), count(Verdict.PROVED), count(Verdict.REFUTED), count(Verdict.UNDECIDED));
  }

  private int count(Verdict verdict) {
    int count = 0;
    for (Outcome outcome : outcomes) {
      count += outcome.verdict() == verdict ? 1 : 0;
    }
    return count;
  }
}
