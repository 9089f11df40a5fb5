package vcgen.encoding.internal;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** This platform's libraries in the jar, as their {@code turnkey.xml} lists them. */
public final class NativeBundle {
  /** Names the folder that keeps the files. Whoever sets it gives each jar a folder of its own. */
  private static final String KEPT = "vcgen.z3";

  private final String folder;
  private final Function<String, @Nullable InputStream> resources;

  public NativeBundle(String prefix, Function<String, @Nullable InputStream> resources) {
    this.folder = "/" + prefix + "/" + system() + "/" + processor() + "/";
    this.resources = resources;
  }

  private static String system() {
    String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    return name.startsWith("mac") ? "osx" : name.startsWith("windows") ? "windows" : name;
  }

  private static String processor() {
    String name = System.getProperty("os.arch");
    return name.equals("x86_64") ? "amd64" : name.equals("i386") ? "x86" : name;
  }

  /** Loads the kept copy if there can be one, and else a copy that lasts for this run. */
  public void load() {
    String kept = System.getProperty(KEPT);
    if (kept != null) {
      try {
        new KeptCopy(Path.of(kept)).libraries(this).forEach(NativeBundle::link);
        return;
      } catch (IOException
          | InvalidPathException
          | UnsupportedOperationException
          | UnsatisfiedLinkError unusable) {
        // The folder may be shared, read-only or full, or forbid execution.
      }
    }
    try {
      Path scratch = Files.createTempDirectory("vcgen-z3-");
      scratch.toFile().deleteOnExit();
      for (String name : unpack(scratch)) {
        link(scratch.resolve(name));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void link(Path library) {
    System.load(library.toAbsolutePath().toString());
  }

  /**
   * Writes every file to a folder, from which they go at exit unless it has been renamed.
   *
   * @return the names of those to load, in order
   */
  List<String> unpack(Path target) throws IOException {
    Properties listing = new Properties();
    try (InputStream in = open("turnkey.xml")) {
      listing.loadFromXML(in);
    }
    for (String name : numbered(listing, "bundled-libraries.")) {
      target.resolve(name).toFile().deleteOnExit();
      try (InputStream in = open(name)) {
        Files.copy(in, target.resolve(name));
      }
    }
    return numbered(listing, "load-commands.");
  }

  private InputStream open(String name) throws IOException {
    InputStream in = resources.apply(folder + name);
    if (in == null) {
      throw new FileNotFoundException("the jar has no " + folder + name + " for this platform");
    }
    return in;
  }

  private static List<String> numbered(Properties listing, String key) {
    List<String> values = new ArrayList<>();
    while (listing.containsKey(key + values.size())) {
      values.add(listing.getProperty(key + values.size()));
    }
    return values;
  }
}
