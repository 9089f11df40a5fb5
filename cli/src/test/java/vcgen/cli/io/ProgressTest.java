package vcgen.cli.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static String shownAfter(long seconds, boolean interactive) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(bytes);
    AtomicLong clock = new AtomicLong();
    Progress progress =
        new Progress(
            new Terminal(InputStream.nullInputStream(), out, out, interactive, false), clock::get);
    clock.set(seconds * 1_000_000_000L);
    progress.update("a.rcu", 1, 9);
    progress.clearFor(() -> out.print("done"));
    return bytes.toString();
  }

  @Test
  void aLongRunOnATerminalShowsALineAndErasesIt() {
    assertThat(shownAfter(2, true)).isEqualTo("\r\u001b[Ka.rcu: 1/9\r\u001b[Kdone");
  }

  @Test
  void aShortRunOrAPipeShowsNothing() {
    assertThat(shownAfter(0, true)).isEqualTo("done");
    assertThat(shownAfter(2, false)).isEqualTo("done");
  }
}
