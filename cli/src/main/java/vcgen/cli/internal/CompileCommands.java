package vcgen.cli.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vcgen.cli.io.Reasons;
import vcgen.cli.options.UsageException;

/** A JSON compilation database: the command that compiles each file. */
final class CompileCommands {
  /** A compiler's command line, and the folder that it runs in. */
  record Invocation(Path directory, List<String> words) {}

  private final Map<Path, Invocation> byFile = new HashMap<>();

  /**
   * Reads a database, or the one in a folder. It is streamed: a kernel's has hundreds of megabytes.
   *
   * @throws UsageException if it cannot be used
   */
  CompileCommands(Path given) {
    Path file = Files.isDirectory(given) ? given.resolve("compile_commands.json") : given;
    try (InputStream in = Files.newInputStream(file);
        JsonParser json = new JsonFactory().createParser(in)) {
      expect(
          json, json.nextToken() == JsonToken.START_ARRAY, file, "expected an array of commands");
      while (json.nextToken() != JsonToken.END_ARRAY) {
        entry(json, file);
      }
    } catch (JsonProcessingException e) {
      throw new UsageException(
          file
              + ":"
              + (e.getLocation() == null ? 1 : e.getLocation().getLineNr())
              + ": this is not valid JSON");
    } catch (IOException | InvalidPathException e) {
      throw new UsageException("cannot read " + file + ": " + Reasons.of(e));
    }
  }

  private void entry(JsonParser json, Path database) throws IOException {
    expect(json, json.currentToken() == JsonToken.START_OBJECT, database, "expected an object");
    Map<String, String> fields = new HashMap<>();
    List<String> words = new ArrayList<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      JsonToken value = json.nextToken();
      if (name.equals("arguments") && value == JsonToken.START_ARRAY) {
        while (json.nextToken() == JsonToken.VALUE_STRING) {
          words.add(json.getText());
        }
        expect(
            json,
            json.currentToken() == JsonToken.END_ARRAY,
            database,
            "each of the `arguments` must be a string");
      } else if (value == JsonToken.VALUE_STRING) {
        fields.put(name, json.getText());
      } else {
        json.skipChildren();
      }
    }
    expect(
        json,
        fields.containsKey("directory")
            && fields.containsKey("file")
            && (!words.isEmpty() || fields.containsKey("command")),
        database,
        "an entry needs `directory`, `file`, and `arguments` or `command`");
    Path directory = database.toAbsolutePath().resolveSibling(fields.getOrDefault("directory", ""));
    List<String> command = words.isEmpty() ? split(fields.getOrDefault("command", "")) : words;
    // Most words are the same in every entry.
    byFile.putIfAbsent(
        real(directory.resolve(fields.getOrDefault("file", ""))),
        new Invocation(directory, command.stream().map(String::intern).toList()));
  }

  private static void expect(JsonParser json, boolean holds, Path database, String complaint) {
    if (!holds) {
      throw new UsageException(
          database + ":" + json.currentLocation().getLineNr() + ": " + complaint);
    }
  }

  Optional<Invocation> of(Path file) {
    return Optional.ofNullable(byFile.get(real(file)));
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException missing) {
      return file.toAbsolutePath().normalize();
    }
  }

  /** Splits a command as a shell does, but expands nothing. */
  static List<String> split(String command) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    char quote = 0;
    for (int i = 0; i < command.length(); i++) {
      char c = command.charAt(i);
      if (c == '\\'
          && i + 1 < command.length()
          && (quote == 0 || (quote == '"' && "\"\\$`".indexOf(command.charAt(i + 1)) >= 0))) {
        word.append(command.charAt(++i));
      } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
        quote = quote == 0 ? c : 0;
      } else if (quote != 0 || !Character.isWhitespace(c)) {
        word.append(c);
      } else {
        words.add(word.toString());
        word.setLength(0);
      }
    }
    words.add(word.toString());
    words.removeIf(String::isEmpty);
    return words;
  }
}
