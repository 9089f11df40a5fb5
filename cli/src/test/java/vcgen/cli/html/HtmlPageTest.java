package vcgen.cli.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vcgen.cli.Executables;
import vcgen.cli.Run;

class HtmlPageTest {
  private static final String LOST = "corpus/trees/lost_subtree.rcu";
  private static final String HOSTILE = "</td><script>document.title='taken'</script><img src=x>";

  @TempDir Path folder;

  private Path page(String... files) {
    Path page = folder.resolve("report.html");
    Run.of(
        Stream.concat(Stream.of("--html", page.toString()), Stream.of(files))
            .toArray(String[]::new));
    return page;
  }

  private String hostileProgram() throws IOException {
    return Files.writeString(
            folder.resolve("a&b'.rcu"), "// " + HOSTILE + "\n" + Files.readString(Path.of(LOST)))
        .toString();
  }

  @Test
  void aFailureHasItsPicturesCoreRunSourceAndGrid() throws IOException {
    String html = Files.readString(page(LOST));
    assertThat(html)
        .contains(
            "aria-label=\"the heap before\"",
            "aria-label=\"the heap after\"",
            "<g class=\"amiss\">")
        .contains(
            "class=\"core\"", "<table class=\"run\">", "<td class=\"fault\">", "{top: rcuItr left")
        .containsOnlyOnce("<td class=\"refuted\" title=\"dropTop:9:T-UnlinkH/UNQR.step\">")
        .doesNotContain("://", "<script", "<link", " src=", "url(");
  }

  @Test
  void aVerifiedFileAndAnInvalidOneShareAPage() throws IOException {
    assertThat(
            Files.readString(
                page("corpus/bag.rcu", "corpus/invalid/missing_semicolon.rcu", "missing.rcu")))
        .contains(">verified<", "error[syntax]", "missing.rcu", "<td class=\"proved\"")
        .doesNotContain("<td class=\"refuted\"", "<svg");
  }

  @Test
  void usersTextStaysText() throws IOException {
    assertThat(Files.readString(page(hostileProgram())))
        .contains("&lt;script&gt;", "a&amp;b")
        .doesNotContain("<script", "<img");
  }

  @Test
  void aBrowserDrawsThePage() throws Exception {
    Optional<Path> browser = Executables.find("chromium", "chromium-browser", "google-chrome");
    if (browser.isEmpty()) {
      System.err.println("Chromium is not on the PATH, so the page is not opened in a browser");
    }
    assumeTrue(browser.isPresent(), "Chromium is not on the PATH");
    Path picture = folder.resolve("page.png");
    Path dom = folder.resolve("dom");
    List<String> command = new ArrayList<>(List.of(browser.get().toString()));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.addAll(
        List.of(
            "--user-data-dir=" + folder.resolve("profile"),
            "--window-size=1200,800",
            "--screenshot=" + picture,
            "--dump-dom",
            page(hostileProgram()).toUri().toString()));
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroy();
    }
    assertThat(Files.readString(dom))
        .contains("<title>vcgen report</title>", "&lt;script&gt;", "<svg");
    // Only the box of an unlinked node has this colour, so the style sheet and the SVG both work.
    assertThat(pixels(ImageIO.read(picture.toFile()), 0xFFF8C5)).isGreaterThan(2000);
  }

  private static long pixels(BufferedImage image, int colour) {
    return IntStream.of(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .filter(pixel -> (pixel & 0xFFFFFF) == colour)
        .count();
  }

  @Test
  void severalFilesStartWithTheOverallVerdictAndAnIndexOfFailuresFirst() throws IOException {
    String html = Files.readString(page("corpus/lists/one_cursor.rcu", LOST));
    assertThat(html.substring(html.indexOf("<nav>"), html.indexOf("</nav>")))
        .containsSubsequence(
            "Overall",
            ">rejected<",
            "2 files",
            "href=\"#file0-line\">" + LOST,
            "leak at line 9",
            "one_cursor.rcu");
    assertThat(html)
        .containsSubsequence("</nav>", "<h2 id=\"file0-line\">" + LOST, "one_cursor.rcu");
  }

  @Test
  void anInvariantsNameComesWithItsMeaning() throws IOException {
    assertThat(Files.readString(page(LOST)))
        .contains(
            "<abbr title=\"every node of the tree can be reached by following fields\">UNQR.step</abbr>")
        .contains(">WITR</abbr>", "<dt>WITR</dt><dd>an observed node is allocated");
  }
}
