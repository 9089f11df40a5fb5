package vcgen.invariants.formula;

/** A sort of the logic. */
public record Sort(String name) {
  public static final Sort BOOL = new Sort("Bool");
}
