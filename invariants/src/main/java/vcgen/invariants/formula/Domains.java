package vcgen.invariants.formula;

import java.util.List;
import java.util.Map;

/** The sorts whose elements are exactly the listed literals. Any other sort has any size. */
public record Domains(Map<Sort, List<Term.Literal>> closed) {
  public static final Domains OPEN = new Domains(Map.of());

  public Domains {
    closed = Map.copyOf(closed);
  }
}
