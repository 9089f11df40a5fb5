package vcgen.verifier.differential;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.SourceDecoder;

/** The corpus programs that are valid and need no option. */
final class Corpus {
  private Corpus() {}

  /** Those below a folder with this ending, safe and faulty. */
  static List<Source> all(Path folder, String ending) {
    List<Source> sources = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(f -> f.toString().endsWith(ending)).sorted().toList()) {
        if (!file.getParent().endsWith("invalid")) {
          sources.add(SourceDecoder.decode(file.toString(), Files.readAllBytes(file)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sources.stream().filter(source -> !source.text().contains("// args:")).toList();
  }

  static List<Source> safe() {
    return all(Path.of("corpus"), ".rcu").stream().filter(Corpus::isSafe).toList();
  }

  static boolean isSafe(Source source) {
    return source.text().contains("// expect: verified")
        || source.text().contains("// expect: conditional");
  }
}
