package vcgen.census.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A temporary view of a tree in which some files are changed. All else is a symbolic link, so that
 * a mutant finds the headers and makefiles that its original does, and the tree is never written.
 */
final class ShadowTree implements AutoCloseable {
  private final Path original;
  private final Path top;

  private ShadowTree(Path original) throws IOException {
    this.original = original.toAbsolutePath();
    this.top = Files.createTempDirectory("vcgen-mutants");
  }

  /** Judges the changed files, by their paths in the tree. */
  static Judging.Results judge(
      Judging vcgen, Path tree, Map<String, CText> changed, List<String> options)
      throws IOException {
    try (ShadowTree shadow = new ShadowTree(tree)) {
      shadow.link(shadow.top);
      for (Map.Entry<String, CText> file : changed.entrySet()) {
        shadow.write(file.getKey(), file.getValue());
      }
      return vcgen.run(shadow.top, changed.keySet(), options);
    }
  }

  private void write(String path, CText text) throws IOException {
    Path at = top;
    for (Path name : Path.of(path)) {
      if (Files.isSymbolicLink(at)) {
        Files.delete(at);
        link(Files.createDirectory(at));
      }
      at = at.resolve(name);
    }
    Files.delete(at);
    Files.writeString(at, text.text(), StandardCharsets.ISO_8859_1);
  }

  private void link(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(original.resolve(top.relativize(folder)))) {
      for (Path entry : entries.toList()) {
        Files.createSymbolicLink(folder.resolve(entry.getFileName()), entry);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> all = Files.walk(top)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
