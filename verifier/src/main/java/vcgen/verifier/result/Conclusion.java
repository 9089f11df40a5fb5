package vcgen.verifier.result;

/** A verdict on a function, a structure, a file or a rule. They are listed from best to worst. */
public enum Conclusion {
  /** A C file has no RCU structure of its own. */
  NO_STRUCTURE,
  /** Z3 proved every obligation, and nothing was inferred about callers or external functions. */
  VERIFIED,
  /** Z3 proved every obligation, given the inferred clauses among the assumptions. */
  CONDITIONAL,
  /** There is no type error. Nothing was proved. */
  WELL_TYPED,
  /** A bounded search found no faulting run. Nothing was proved. */
  NO_FAULT_FOUND,
  /** A limit was reached. */
  UNDECIDED,
  /** Something is not modelled; the reasons say what. */
  UNSUPPORTED,
  /** There is a type error, a refuted obligation or a faulting run. */
  REJECTED,
  /** The input cannot be judged, as when it does not parse. */
  INVALID,
  /** vcgen itself failed, so nothing is known. */
  FAILED;

  public Conclusion worse(Conclusion other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
