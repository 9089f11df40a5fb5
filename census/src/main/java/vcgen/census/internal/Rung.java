package vcgen.census.internal;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A kernel file with the verdict that it must get. No line numbers are given, since they move with
 * each stable release.
 *
 * @param verdict {@code proved}, which is verified or conditional, or any other verdict
 * @param cause the error's code, or the kind of reason, that the verdict must have
 * @param in the function in which that cause must lie
 * @param contracts a file beside the ladder's
 * @param why for the reader
 */
record Rung(
    int rung,
    String path,
    String verdict,
    @Nullable String cause,
    @Nullable String in,
    @Nullable String contracts,
    String why,
    @Nullable List<Seed> faults) {

  /**
   * A fault to put in the file: one call in a function is replaced.
   *
   * @param skip how many earlier calls of that name in the function to leave alone
   * @param with the template of {@link CText#replace}
   * @param error the code that the file must then be rejected with
   */
  record Seed(String what, String in, String call, int skip, String with, String error) {
    CText plant(CText file) throws IOException {
      CText.Definition function = find(file, in);
      CText.Call chosen =
          file.calls(Pattern.quote(call)).stream()
              .filter(function::holds)
              .skip(skip)
              .findFirst()
              .orElseThrow(() -> new IOException(in + " has no such call of " + call));
      return file.replace(List.of(chosen), with);
    }

    boolean caughtBy(FileVerdict outcome) {
      return outcome.rejected() && outcome.errors().stream().anyMatch(e -> e.kind().equals(error));
    }
  }

  List<Seed> seeds() {
    return faults == null ? List.of() : faults;
  }

  boolean metBy(FileVerdict outcome, CText file) throws IOException {
    if (verdict.equals("proved") ? !outcome.proved() : !outcome.verdict().equals(verdict)) {
      return false;
    }
    CText.Definition place =
        in == null ? new CText.Definition(0, file.text().length()) : find(file, in);
    return cause == null
        || (outcome.rejected() ? outcome.errors() : outcome.reasons())
            .stream()
                .filter(remark -> remark.kind().equals(cause))
                .anyMatch(
                    remark ->
                        file.lineAt(place.start()) <= remark.line()
                            && remark.line() <= file.lineAt(place.end()));
  }

  String expected() {
    return verdict + (cause == null ? "" : ", " + cause) + (in == null ? "" : " in " + in);
  }

  private static CText.Definition find(CText file, String function) throws IOException {
    return file.definition(function)
        .orElseThrow(() -> new IOException("there is no function " + function));
  }
}
