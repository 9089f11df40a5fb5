package vcgen.cli.rules;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import vcgen.invariants.theory.Theories;

/** Theory files with the logic of {@code repaired} and none of its rules, which prove quickly. */
final class SmallTheory {
  private SmallTheory() {}

  static String write(Path folder, String more) throws IOException {
    String whole = Theories.load("repaired").text();
    Files.writeString(
        folder.resolve("logic.theory"),
        whole.substring(0, whole.indexOf("// ---- The kinds of fact")));
    return Files.writeString(
            folder.resolve("mine.theory"),
            "extends \"logic.theory\"\nrule T-Skip \"skip\" {}\n" + more)
        .toString();
  }
}
