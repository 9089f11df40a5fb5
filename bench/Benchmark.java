import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * From the top of the checkout: {@code java bench/Benchmark.java}. Java 17 runs only one file from
 * source, so this one compiles those in {@code bench/src} and runs {@code Suite}.
 */
public final class Benchmark {
  public static void main(String[] arguments) throws Exception {
    if (!Files.exists(Path.of("bench/src/Suite.java"))) {
      System.err.println("benchmark: run it from the top of the checkout");
      System.exit(2);
    }
    Path scratch = Files.createTempDirectory("vcgen-bench");
    int status;
    try (URLClassLoader loader = new URLClassLoader(new URL[] {scratch.toUri().toURL()})) {
      String[] options = {
        "-d", scratch.toString(), "-sourcepath", "bench/src", "bench/src/Suite.java"
      };
      status = ToolProvider.getSystemJavaCompiler().run(null, null, null, options);
      if (status == 0) {
        status =
            (int)
                loader
                    .loadClass("Suite")
                    .getMethod("run", String[].class, Path.class)
                    .invoke(null, arguments, scratch);
      }
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
    System.exit(status);
  }
}
