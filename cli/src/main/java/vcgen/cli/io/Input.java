package vcgen.cli.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.frontend.source.SourceDecoder;
import vcgen.verifier.Verifier;

/** One program named on the command line, not yet read. */
public final class Input {
  /** The input cannot be read; the message says why. */
  public static final class UnreadableException extends Exception {
    private static final long serialVersionUID = 1L;

    UnreadableException(String reason) {
      super(reason);
    }
  }

  private interface Opener {
    InputStream open() throws IOException;
  }

  private final String path;
  private final Opener opener;

  private Input(String path, Opener opener) {
    this.path = path;
    this.opener = opener;
  }

  /** The programs that the arguments name, each once. A directory gives its files in name order. */
  public static List<Input> expand(List<String> arguments, InputStream standardInput) {
    Map<String, Input> inputs = new LinkedHashMap<>();
    for (String argument : arguments) {
      for (Input input : expand(argument, standardInput)) {
        inputs.putIfAbsent(identity(input.path), input);
      }
    }
    return List.copyOf(inputs.values());
  }

  /** What two spellings of one name have in common. */
  private static String identity(String name) {
    try {
      Path path = Path.of(name).toAbsolutePath();
      Path folder = path.getParent();
      return folder == null ? name : folder.toRealPath().resolve(path.getFileName()).toString();
    } catch (IOException | InvalidPathException unreadable) {
      return name;
    }
  }

  private static List<Input> expand(String argument, InputStream standardInput) {
    if (argument.equals("-")) {
      return List.of(new Input("<stdin>", () -> standardInput));
    }
    if (argument.isEmpty()) {
      return List.of(failing(argument, "the name is empty"));
    }
    try {
      Path path = Path.of(argument);
      if (!Files.isDirectory(path)) {
        return List.of(new Input(argument, () -> Files.newInputStream(path)));
      }
      List<Input> all = walk(path);
      boolean rcu = all.stream().anyMatch(input -> input.path.endsWith(".rcu"));
      List<Input> found = all.stream().filter(input -> !(rcu && Verifier.isC(input.path))).toList();
      return found.isEmpty()
          ? List.of(failing(argument, "the directory holds no .rcu or .c file"))
          : found;
    } catch (IOException | InvalidPathException e) {
      return List.of(failing(argument, Reasons.of(e)));
    }
  }

  private static List<Input> walk(Path directory) throws IOException {
    List<Input> found = new ArrayList<>();
    Files.walkFileTree(
        directory,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if ((file.toString().endsWith(".rcu") || Verifier.isC(file.toString()))
                && !attributes.isOther()) {
              found.add(new Input(file.toString(), () -> Files.newInputStream(file)));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            // A folder that cannot be listed may hide programs; a loop of links hides none.
            if (!(failure instanceof FileSystemLoopException)) {
              found.add(failing(file.toString(), Reasons.of(failure)));
            }
            return FileVisitResult.CONTINUE;
          }
        });
    found.sort(Comparator.comparing(Input::path));
    return found;
  }

  private static Input failing(String path, String reason) {
    return new Input(
        path,
        () -> {
          throw new IOException(reason);
        });
  }

  /** A file that an option names. */
  public static Input file(String name) {
    try {
      Path path = Path.of(name);
      return new Input(name, () -> Files.newInputStream(path));
    } catch (InvalidPathException e) {
      return failing(name, Reasons.of(e));
    }
  }

  public String path() {
    return path;
  }

  /** Reads at most one byte past the limit on size, so that an endless stream ends too. */
  public byte[] read() throws UnreadableException {
    try (InputStream stream = opener.open()) {
      return stream.readNBytes(SourceDecoder.MAX_BYTES + 1);
    } catch (IOException e) {
      throw new UnreadableException(Reasons.of(e));
    }
  }
}
