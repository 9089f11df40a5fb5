package vcgen.invariants.formula;

import java.util.List;

/** An uninterpreted relation or function. */
public record Symbol(String name, List<Sort> parameters, Sort result) {
  public Symbol {
    parameters = List.copyOf(parameters);
  }
}
