package vcgen.encoding.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs({OS.LINUX, OS.MAC})
class KeptCopyTest {
  private static final String LISTING =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <!DOCTYPE properties SYSTEM "http://java.sun.com/dtd/properties.dtd">
      <properties>
      <entry key="bundled-libraries.0">glue.so</entry>
      <entry key="bundled-libraries.1">core.so</entry>
      <entry key="load-commands.0">glue.so</entry>
      </properties>""";

  @TempDir Path cache;
  private final AtomicInteger reads = new AtomicInteger();
  private boolean coreIsMissing;

  private InputStream resource(String name) {
    reads.incrementAndGet();
    return coreIsMissing && name.endsWith("core.so")
        ? null
        : new ByteArrayInputStream((name.endsWith(".xml") ? LISTING : "code").getBytes(UTF_8));
  }

  private List<Path> libraries() throws IOException {
    return new KeptCopy(cache.resolve("z3")).libraries(new NativeBundle("z3", this::resource));
  }

  @Test
  void unpacksOnce() throws IOException {
    assertThat(libraries()).containsExactly(cache.toRealPath().resolve("z3/glue.so"));
    assertThat(libraries().get(0)).hasContent("code");
    assertThat(reads).hasValue(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"core.so", "index"})
  void aFileThatIsCutShortOrGoneIsUnpackedAgain(String name) throws IOException {
    Path file = libraries().get(0).resolveSibling(name);
    Files.delete(file);
    libraries();
    Files.delete(file);
    Files.setAttribute(Files.writeString(file, "co"), "unix:mode", 0600);
    assertThat(libraries().get(0).resolveSibling("core.so")).hasContent("code");
    assertThat(reads).hasValue(9);
  }

  @Test
  void aFailureLeavesNothingBehind() {
    coreIsMissing = true;
    assertThatThrownBy(this::libraries).hasMessageContaining("core.so");
    assertThat(cache).isEmptyDirectory();
  }

  @Test
  void runsThatStartTogetherShareOneCopy() throws Exception {
    ExecutorService runs = Executors.newFixedThreadPool(8);
    Callable<List<Path>> run = this::libraries;
    for (Future<List<Path>> one : runs.invokeAll(Collections.nCopies(8, run))) {
      assertThat(one.get().get(0)).hasContent("code");
    }
    runs.shutdown();
    assertThat(cache.toFile().list()).containsExactly("z3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "z3", "z3/index", "z3/core.so"})
  void whatOthersMayWriteIsRefused(String name) throws IOException {
    libraries();
    Files.setAttribute(cache.resolve(name), "unix:mode", 0707);
    assertThatThrownBy(this::libraries).isInstanceOf(AccessDeniedException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "z3", "z3/core.so"})
  void whatAnotherUserOwnsIsRefused(String name) throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can give a file away");
    libraries();
    Files.setAttribute(cache.resolve(name), "unix:uid", 54321);
    assertThatThrownBy(this::libraries).isInstanceOf(AccessDeniedException.class);
  }

  @Test
  void aLinkIsRefused() throws IOException {
    libraries();
    Files.createSymbolicLink(
        cache.resolve("z3"), Files.move(cache.resolve("z3"), cache.resolve("other")));
    assertThatThrownBy(this::libraries).isInstanceOf(AccessDeniedException.class);
  }
}
