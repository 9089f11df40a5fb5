package vcgen.verifier.result;

import java.util.List;
import vcgen.invariants.theory.Defect;

/** A defect that a theory declares, with what became of each piece of its evidence. */
public record DefectResult(Defect defect, List<Trial> trials) {
  /**
   * One claim, tried with the defect in place and without it.
   *
   * @param shown verified if the sign is there with the defect in place
   * @param closed verified if it is gone without it
   */
  public record Trial(
      Defect.Evidence sign,
      ClaimResult printed,
      Conclusion shown,
      ClaimResult repaired,
      Conclusion closed) {}

  public DefectResult {
    trials = List.copyOf(trials);
  }

  public Conclusion shown() {
    return trials.stream().map(Trial::shown).reduce(Conclusion.VERIFIED, Conclusion::worse);
  }

  public Conclusion closed() {
    return trials.stream().map(Trial::closed).reduce(Conclusion.VERIFIED, Conclusion::worse);
  }
}
