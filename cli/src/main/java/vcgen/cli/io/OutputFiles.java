package vcgen.cli.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Random;
import vcgen.cli.options.UsageException;

/** Writes output files so that each is either whole or untouched. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Writes UTF-8 text, making any missing directories. A failure is a {@link UsageException}. */
  public static void write(String name, String text) {
    try {
      write(Path.of(name), text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException | InvalidPathException e) {
      throw new UsageException("cannot write " + name + ": " + Reasons.of(e));
    }
  }

  private static void write(Path given, byte[] bytes) throws IOException {
    if (Files.exists(given) && !Files.isRegularFile(given)) {
      // A pipe or a device must be written to, not replaced.
      Files.write(given, bytes);
      return;
    }
    Path target = Files.exists(given) ? given.toRealPath() : given.toAbsolutePath();
    Path folder = Objects.requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = folder.resolve(".vcgen-" + Long.toHexString(new Random().nextLong()) + ".tmp");
    draft.toFile().deleteOnExit();
    try {
      Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
