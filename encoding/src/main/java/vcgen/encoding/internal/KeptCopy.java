package vcgen.encoding.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Native libraries that stay unpacked between runs. To load one is to run it, so no other user may
 * be able to change them. The folder appears whole or not at all, by a rename.
 */
final class KeptCopy {
  /** Its first line names the libraries to load; each other line is a file's name and size. */
  private static final String INDEX = "index";

  private static final int GROUP_WRITES = 0020;
  private static final int OTHERS_WRITE = 0002;
  private static final int STICKY = 01000;

  private final Path wanted;

  KeptCopy(Path folder) {
    wanted = folder.toAbsolutePath();
  }

  /** The files to load, in order. They are unpacked first if they are missing or damaged. */
  List<Path> libraries(NativeBundle bundle) throws IOException {
    if (wanted.getParent() == null) {
      throw new AccessDeniedException(wanted.toString());
    }
    // With links resolved, the folders that are checked are those that will be read.
    Path parent = wanted.getParent().toRealPath();
    for (Path above = parent; above != null; above = above.getParent()) {
      requireOwn(above, true);
    }
    Path folder = parent.resolve(wanted.getFileName());
    List<Path> whole = read(folder);
    if (whole.isEmpty()) {
      write(folder, bundle);
      whole = read(folder);
    }
    if (whole.isEmpty()) {
      throw new NoSuchFileException(folder.toString());
    }
    return whole;
  }

  /** Nothing, unless every file is there in full. */
  private static List<Path> read(Path folder) throws IOException {
    try {
      requireOwn(folder, false);
      requireOwn(folder.resolve(INDEX), false);
      List<String> lines = Files.readAllLines(folder.resolve(INDEX));
      if (lines.size() < 2) {
        return List.of();
      }
      for (String line : lines.subList(1, lines.size())) {
        Path file = folder.resolve(line.split(" ", 2)[0]);
        requireOwn(file, false);
        if (!line.equals(entry(file))) {
          return List.of();
        }
      }
      List<Path> libraries = new ArrayList<>();
      for (String name : lines.get(0).split(" ", -1)) {
        libraries.add(folder.resolve(name));
      }
      return libraries;
    } catch (NoSuchFileException missing) {
      return List.of();
    }
  }

  private static void write(Path folder, NativeBundle bundle) throws IOException {
    Path draft = Files.createTempDirectory(folder.getParent(), folder.getFileName() + ".");
    draft.toFile().deleteOnExit();
    try {
      List<String> lines = new ArrayList<>(List.of(String.join(" ", bundle.unpack(draft))));
      for (Path file : list(draft)) {
        lines.add(entry(file));
      }
      Files.write(draft.resolve(INDEX), lines);
      for (Path file : list(draft)) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r-x------"));
        try (FileChannel written = FileChannel.open(file)) {
          written.force(true);
        }
      }
      if (Files.exists(folder) && read(folder).isEmpty()) {
        delete(folder);
      }
      Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      delete(draft);
      // Another run may have been quicker.
      if (read(folder).isEmpty()) {
        throw e;
      }
    }
  }

  /**
   * Requires that only this user and root can change the file. A group of the user's own name is
   * taken to have no other member.
   *
   * @param above whether it is a folder on the way, to which others may add if it is sticky
   */
  private static void requireOwn(Path file, boolean above) throws IOException {
    Map<String, Object> unix = Files.readAttributes(file, "unix:mode,uid", NOFOLLOW_LINKS);
    int mode = (Integer) unix.getOrDefault("mode", OTHERS_WRITE);
    int writers = above && (mode & STICKY) != 0 ? 0 : mode;
    PosixFileAttributes names =
        Files.readAttributes(file, PosixFileAttributes.class, NOFOLLOW_LINKS);
    String user = System.getProperty("user.name");
    if (names.isSymbolicLink()
        || (writers & OTHERS_WRITE) != 0
        || ((writers & GROUP_WRITES) != 0 && !names.group().getName().equals(user))
        || !(Integer.valueOf(0).equals(unix.get("uid")) || names.owner().getName().equals(user))) {
      throw new AccessDeniedException(file.toString(), null, "another user could change it");
    }
  }

  private static String entry(Path file) throws IOException {
    return file.getFileName() + " " + Files.size(file);
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  private static void delete(Path folder) throws IOException {
    for (Path file : list(folder)) {
      Files.deleteIfExists(file);
    }
    Files.deleteIfExists(folder);
  }
}
