package vcgen.cli.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.cli.result.FileVerdict;
import vcgen.verifier.result.Caveat;

/** Small pieces of English that several reports share. */
public final class Words {
  private Words() {}

  /** The name of a theory, with what was dropped from it. */
  public static String theory(@Nullable String name, List<String> without) {
    return name + (without.isEmpty() ? "" : " without " + String.join(", ", without));
  }

  /** Such as "1 error" or "2 errors". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  public static String verdict(FileVerdict verdict) {
    return verdict == FileVerdict.FAILED ? "not judged" : verdict.label().replace('-', ' ');
  }

  /** An assumption or a reason, with its line. */
  public static String caveat(Caveat caveat) {
    return caveat.message() + (caveat.span() == null ? "" : " (line " + caveat.span().line() + ")");
  }
}
