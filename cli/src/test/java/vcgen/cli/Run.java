package vcgen.cli;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import vcgen.cli.io.Terminal;

/** One run of the command inside the test's JVM, whose working directory is the checkout. */
public record Run(int exit, String out, String err) {
  public static final Path CORPUS = Path.of("corpus");

  public static Run of(String... arguments) {
    return withInput("", arguments);
  }

  /** Runs with this text on standard input; name it with the argument {@code -}. */
  public static Run withInput(String input, String... arguments) {
    return run(input, false, arguments);
  }

  /** The same, on a terminal with colour. */
  public static Run onTerminal(String input, String... arguments) {
    return run(input, true, arguments);
  }

  private static Run run(String input, boolean onTerminal, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            onTerminal,
            onTerminal);
    int exit = Main.run(List.of(arguments), terminal).number();
    return new Run(exit, text(out), text(err));
  }

  private static String text(ByteArrayOutputStream bytes) {
    return bytes.toString(StandardCharsets.UTF_8).replace(System.lineSeparator(), "\n");
  }

  /** Standard output as JSON. A repeated field is an error. */
  public JsonNode json() {
    try {
      return new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION).readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
