package vcgen.cli.differential;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import vcgen.cli.Run;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.SourceDecoder;

/** The corpus programs that verify with no option. */
final class Corpus {
  private Corpus() {}

  static List<Source> safe() {
    List<Source> sources = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Run.CORPUS)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".rcu")).sorted().toList()) {
        Source source = SourceDecoder.decode(file.toString(), Files.readAllBytes(file));
        if (source.text().contains("// expect: verified") && !source.text().contains("// args:")) {
          sources.add(source);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sources;
  }
}
