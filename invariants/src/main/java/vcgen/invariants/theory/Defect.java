package vcgen.invariants.theory;

import java.util.List;

/**
 * A place where a theory is claimed to be wrong, and how a solver can show it.
 *
 * @param words what goes wrong
 * @param repair what the repaired theory does instead
 */
public record Defect(String name, String words, String repair, List<Evidence> evidence) {
  /** The ways in which a defect shows. */
  public enum Sign {
    /** The obligation has a counterexample. */
    BREAKS,
    /** No well-formed state meets the premises of the theorem. */
    EXCLUDES,
    /** The invariant holds in every state. */
    TAUTOLOGY
  }

  /** A sign that must be there with the defect in place, and gone without it. */
  public static final class Evidence {
    private final Place place;
    private final Sign sign;
    private final String subject;
    private final List<String> assuming;

    Evidence(Place place, Sign sign, String subject, List<String> assuming) {
      this.place = place;
      this.sign = sign;
      this.subject = subject;
      this.assuming = assuming;
    }

    public Sign sign() {
      return sign;
    }

    /** An obligation, a theorem or an invariant, as the sign requires. */
    public String subject() {
      return subject;
    }

    /** The only invariants to assume, or nothing to assume all. */
    public List<String> assuming() {
      return assuming;
    }

    /** A fault at the place of this evidence. */
    public TheoryException error(String message) {
      return place.error(message);
    }

    /** The fault that its subject is not what it should be. */
    public TheoryException unknown(String what) {
      return error("'" + subject + "' names no " + what);
    }
  }
}
