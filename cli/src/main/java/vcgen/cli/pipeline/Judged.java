package vcgen.cli.pipeline;

import java.util.List;
import vcgen.cli.result.Tally;
import vcgen.encoding.Outcome;
import vcgen.encoding.Verdict;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;
import vcgen.verifier.result.Decided;

/**
 * A triple with the outcome of each of its obligations, in order.
 *
 * @deprecated use {@link Decided}
 */
@Deprecated
public record Judged(Triple triple, List<Outcome> outcomes) {
  public Judged {
    outcomes = new Decided(triple, outcomes).outcomes();
  }

  public boolean has(Verdict verdict) {
    return decided().has(verdict);
  }

  public List<Obligation> obligations(Verdict verdict) {
    return decided().obligations(verdict);
  }

  public Tally tally() {
    return Tally.of(decided().score());
  }

  Decided decided() {
    return new Decided(triple, outcomes);
  }
}
