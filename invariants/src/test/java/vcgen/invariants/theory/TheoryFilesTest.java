package vcgen.invariants.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;

class TheoryFilesTest {
  private static final String TEXT =
      "// é\nextends repaired\ninvariant\u00A0X \"déjà\n  vu\":\ttrue\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsFilesAsPeopleSaveThem(String charset, @TempDir Path folder) throws IOException {
    for (String mark : charset.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        Path file =
            Files.writeString(
                folder.resolve("my theory"),
                mark + TEXT.replace("\n", lineEnd),
                Charset.forName(charset));
        Theory theory = Theories.load(file.toString());
        Logic logic = theory.over(Domains.OPEN);
        assertThat(theory.text()).isEqualTo(TEXT);
        assertThat(logic.wellFormed(logic.state())).contains(new Fact("X", "déjà vu", Terms.TRUE));
      }
    }
  }

  @Test
  void findsAParentBesideTheFile(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("base.theory"), "extends deferred drop FLR");
    Theory theory =
        Theories.load(
            Files.writeString(folder.resolve("top"), "extends \"base.theory\"").toString());
    assertThat(theory.hasAction("retire")).isTrue();
    assertThat(theory.hasInvariant("FLR")).isFalse();
  }

  @Test
  void refusesWhatItCannotRead(@TempDir Path folder) throws IOException {
    Path loop = Files.writeString(folder.resolve("loop"), "extends loop");
    Path large = Files.writeString(folder.resolve("large"), " ".repeat(TheoryText.MAX_BYTES + 1));
    assertThatThrownBy(() -> Theories.load(loop.toString())).hasMessageContaining("extends itself");
    assertThatThrownBy(() -> Theories.load(large.toString()))
        .hasMessageContaining("larger than the limit");
    for (String name : List.of(folder.toString(), "absent", "a\0b", "")) {
      assertThatThrownBy(() -> Theories.load(name))
          .isInstanceOf(TheoryException.class)
          .hasMessageContaining("neither a file nor a built-in theory");
    }
  }
}
