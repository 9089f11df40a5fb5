package vcgen.cfront.internal.parse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;

/** The model's headers and tables, which the preprocessor sees in a folder that does not exist. */
public final class ModelFiles {
  static final String FOLDER = "/__vcgen__/";

  private static final Map<String, Optional<String>> TEXTS = new ConcurrentHashMap<>();

  private ModelFiles() {}

  static Optional<String> find(String name) {
    return TEXTS.computeIfAbsent(name, ModelFiles::load);
  }

  static String text(String name) {
    return find(name).orElseThrow();
  }

  /** The words after {@code key:} in the table {@code model.properties}. */
  public static List<String> setting(String key) {
    String value = Table.VALUES.getProperty(key, "").strip();
    return value.isEmpty() ? List.of() : List.of(value.split("\\s+"));
  }

  private static Optional<String> load(String name) {
    try (InputStream in = ModelFiles.class.getResourceAsStream("/vcgen/cfront/model/" + name)) {
      return in == null
          ? Optional.empty()
          : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Table {
    static final Properties VALUES = new Properties();

    static {
      try {
        VALUES.load(new java.io.StringReader(text("model.properties")));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
