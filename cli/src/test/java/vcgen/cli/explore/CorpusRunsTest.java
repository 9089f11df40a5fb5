package vcgen.cli.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vcgen.cli.Run;
import vcgen.explorer.Bounds;
import vcgen.explorer.Exploration;
import vcgen.explorer.Explorer;
import vcgen.explorer.FaultingRun;
import vcgen.frontend.Frontend;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.SourceDecoder;

/** The explorer and the corpus agree on which programs can fault. */
class CorpusRunsTest {
  /** The differential tests search safe programs further. */
  private static final Bounds SHORT = new Bounds(2, 4, 5_000);

  static List<Path> programs() throws IOException {
    try (Stream<Path> files = Files.walk(Run.CORPUS)) {
      return files
          .filter(file -> file.toString().endsWith(".rcu") && !file.getParent().endsWith("invalid"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void aShortSearchFindsARunExactlyIfItCanFault(Path file) throws IOException {
    Source source = SourceDecoder.decode(file.toString(), Files.readAllBytes(file));
    boolean canFault =
        source.text().contains("// error:")
            && !source.text().contains("// explore: no-fault-found");
    boolean assumeNonNull = source.text().contains("// args: --assume-non-null");

    Exploration found =
        new Explorer(Frontend.parse(source), canFault ? Bounds.QUICK : SHORT, assumeNonNull)
            .explore(1);

    assertThat(found.runs()).map(FaultingRun::message).hasSize(canFault ? 1 : 0);
  }
}
