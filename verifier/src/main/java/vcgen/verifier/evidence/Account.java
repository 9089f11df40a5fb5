package vcgen.verifier.evidence;

import java.util.List;
import java.util.Optional;
import vcgen.encoding.Verdict;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;

/**
 * Why an obligation holds or fails.
 *
 * @param alsoRefuted the triple's other refuted obligations, by the last part of their names
 */
public record Account(
    Triple triple,
    Obligation obligation,
    Verdict verdict,
    List<String> alsoRefuted,
    Optional<Witness> counterexample,
    Optional<Clash> core)
    implements Evidence {
  public Account {
    alsoRefuted = List.copyOf(alsoRefuted);
  }
}
