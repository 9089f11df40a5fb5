package vcgen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The TextMate grammar keeps up with the parser's. */
class EditorGrammarTest {
  @Test
  void everyKeywordOfTheLanguageIsHighlighted() throws IOException {
    JsonNode grammar =
        new ObjectMapper().readTree(new File("editors/rcu/syntaxes/rcu.tmLanguage.json"));
    Set<String> highlighted = new TreeSet<>();
    for (String key : List.of("match", "begin")) {
      for (String pattern : grammar.findValuesAsText(key)) {
        highlighted.addAll(List.of(pattern.split("\\W+")));
      }
    }

    try (Stream<Path> files = Files.walk(Path.of("frontend/src/main/antlr4"))) {
      String parser =
          Files.readString(files.filter(file -> file.endsWith("Rcu.g4")).findFirst().orElseThrow());
      List<String> keywords =
          Pattern.compile("'([A-Za-z]{2,})'")
              .matcher(parser)
              .results()
              .map(word -> word.group(1))
              .toList();
      assertThat(keywords).contains("WriteBegin");
      assertThat(highlighted).containsAll(keywords);
    }
  }
}
