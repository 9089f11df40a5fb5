package vcgen.verifier.differential;

/** How the prover's answer on a program relates to the explorer's. */
enum Agreement {
  /** Verified, and no run faults within the bounds. */
  VERIFIED,
  /** Verified, and no run was found before the search reached its limit on states. */
  VERIFIED_CUT_SHORT,
  /** It faults, and Z3 refutes an obligation of a step that the type checker refused. */
  FAULTY,
  /** It faults, and Z3 refutes nothing: the type error has no step, as for a leak in a loop. */
  FAULTY_WITH_NO_STEP,
  /**
   * It faults, and Z3 refutes nothing: the type checker gave up at a safe step before the fault.
   */
  FAULTY_FURTHER_ON,
  /**
   * It faults, and Z3 refutes nothing: it breaks a rule that memory safety does not rest on, by
   * changing a link of an unlinked node too soon, or by publishing with a plain store.
   */
  FAULTY_YET_MEMORY_SAFE,
  /** Rejected, though no run faults within the bounds. */
  SAFE_BUT_REJECTED,
  /** Rejected only because an annotation is false or unproved. No run faults. */
  ANNOTATION_REJECTED,
  /** Rejected, and no run was found before the search reached its limit on states. */
  REJECTED_CUT_SHORT,
  /** Not judged: it is invalid, past a limit of inference, or not modelled. */
  REFUSED,
  UNDECIDED,
  /** A well-typed step is refuted, or vcgen crashes. */
  CHECKER_BUG,
  /** Z3 proves the very step at which a run faults. */
  PROVER_BUG,
  /** Verified, yet it faults. */
  SOUNDNESS_BUG;

  boolean isBug() {
    return compareTo(UNDECIDED) >= 0;
  }
}
