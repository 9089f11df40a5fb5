package vcgen.frontend.inference;

import java.util.Locale;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Diagnostic;

/**
 * Why a variable has become {@code undef}.
 *
 * @param through the variable that was freed, which may be another name of the same node
 */
record Loss(Cause cause, Site site, Var through) {
  /** What took the value away. */
  enum Cause {
    SECTION_ENDED("the section ends here"),
    FREED("`%s` is freed here"),
    RETIRED("`%s` is handed to `FreeRcu` here"),
    ANNOTATED("`%s` is made `undef` here");

    private final String words;

    Cause(String words) {
      this.words = words;
    }
  }

  /** Where and why this variable was lost. */
  Diagnostic.Related explain(Var lost) {
    String alias =
        through.name().equals(lost.name())
            ? ""
            : ", and `" + lost.name() + "` may be the same node";
    return new Diagnostic.Related(
        site.span(), String.format(Locale.ROOT, cause.words, through.name()) + alias);
  }
}
