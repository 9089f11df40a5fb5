package vcgen.frontend.inference;

import java.util.Locale;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Diagnostic;

/**
 * Why a variable has become {@code undef}, or its node stale.
 *
 * @param through the name by which it was lost, which may be another name of the same node
 */
record Loss(Cause cause, Site site, String through) {
  /** What took the value away. */
  enum Cause {
    SECTION_ENDED("the section ends here"),
    FREED("`%s` is freed here"),
    RETIRED("`%s` is handed over here, to be freed after a grace period"),
    QUEUED("`%s` is handed to a callback here"),
    ANNOTATED("`%s` is made `undef` here"),
    UNPROTECTED("`%s` is loaded here, outside any section that protects it"),
    DANGLING("`%s` is loaded here, from a node that is out of the structure"),
    UNSET("`%s` gets an unknown value here"),
    CUT_OFF("`%s` may leave the structure here"),
    GIVEN("`%s` is handed over here"),
    PUT("the reference to `%s` is dropped here");

    private final String words;

    Cause(String words) {
      this.words = words;
    }
  }

  Loss(Cause cause, Site site, Var through) {
    this(cause, site, through.name());
  }

  /** Where and why this variable was lost. */
  Diagnostic.Related explain(String lost) {
    String alias =
        through.equals(lost)
                || !cause.words.contains("%s")
                || cause == Cause.UNPROTECTED
                || cause == Cause.DANGLING
            ? ""
            : ", and `"
                + lost
                + "` may be the same node"
                + (cause == Cause.PUT || cause == Cause.QUEUED || cause == Cause.GIVEN
                    ? " or a part of it"
                    : "");
    return new Diagnostic.Related(
        site.span(), String.format(Locale.ROOT, cause.words, through) + alias);
  }

  /** What it is to use the variable afterwards. */
  Fault fault(boolean frees) {
    return switch (cause) {
      case SECTION_ENDED -> Fault.AFTER_SECTION;
      case FREED -> frees ? Fault.FREED_TWICE : Fault.AFTER_FREE;
      case RETIRED -> frees ? Fault.FREED_TWICE : Fault.AFTER_RETIRE;
      case QUEUED -> frees ? Fault.FREED_TWICE : Fault.AFTER_CALL_RCU;
      case ANNOTATED -> Fault.ANNOTATED_UNDEF;
      case UNPROTECTED -> Fault.UNPROTECTED;
      case DANGLING -> Fault.DANGLING;
      case UNSET -> Fault.UNKNOWN_POINTER;
      case CUT_OFF -> Fault.CUT_OFF;
      case GIVEN -> frees ? Fault.FREED_TWICE : Fault.AFTER_HANDOVER;
      case PUT -> Fault.AFTER_PUT;
    };
  }
}
