package vcgen.frontend.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Program;

class SourceDecoderTest {
  private static final String TEXT =
      "// café\nstruct Nœud { Nœud côté; }\nNœud tête;\nvoid f() {\n  Nœud x = tête.côté;\n}\n";

  private static String decode(byte[] bytes) {
    return SourceDecoder.decode("t.rcu", bytes).text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsAByteOrderMark(String charset) {
    assertThat(decode(("\uFEFF" + TEXT).getBytes(Charset.forName(charset)))).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void needsNoByteOrderMark(String charset) {
    assertThat(decode(TEXT.getBytes(Charset.forName(charset)))).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r", "\r\n", "\r\r\n"})
  void readsEveryLineEnd(String end) {
    assertThat(decode(TEXT.strip().replace("\n", end).getBytes(UTF_8))).isEqualTo(TEXT);
  }

  @Test
  void oneLegacyByteLeavesTheRestAsUtf8() {
    byte[] bytes = TEXT.replace("café", "caf?").getBytes(UTF_8);
    bytes[TEXT.indexOf('é')] = (byte) 0xE9;
    assertThat(decode(bytes)).isEqualTo(TEXT);
  }

  @Test
  void aNameInAnotherCodePageGetsAdviceAboutTheEncoding() {
    Source source =
        SourceDecoder.decode("t.rcu", "struct 노드 {}".getBytes(Charset.forName("EUC-KR")));
    assertThatThrownBy(() -> Frontend.parse(source))
        .isInstanceOfSatisfying(
            InputException.class, e -> assertThat(e.diagnostics().get(0).help()).contains("UTF-8"));
  }

  @Test
  void aNulCharacterIsPlaced() {
    assertThatThrownBy(() -> decode((TEXT + "//\0").getBytes(UTF_8)))
        .isInstanceOfSatisfying(
            InputException.class,
            e -> assertThat(e.diagnostics().get(0).span()).isEqualTo(new Span(7, 3, 1)));
  }

  @Test
  void aNameIsTheSameWithItsAccentsComposedOrApart() {
    String mixed = TEXT.replaceFirst("ô", "o\u0302");
    assertThat(
            Frontend.parse(SourceDecoder.decode("t.rcu", mixed.getBytes(UTF_8))).fieldsOf("Nœud"))
        .isEqualTo(Frontend.parse(new Source("t.rcu", TEXT)).fieldsOf("Nœud"));
  }

  @Test
  void columnsCountTheCodePointsOfTheFileItself() {
    byte[] bytes = "/* e\u0301e\u0301 */ int e\u0301 @".getBytes(UTF_8);
    assertThatThrownBy(() -> Frontend.parse(SourceDecoder.decode("t.rcu", bytes)))
        .isInstanceOfSatisfying(
            InputException.class,
            e -> assertThat(e.diagnostics().get(0).span()).isEqualTo(new Span(1, 19, 1)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0x85, 0x2028, 0x2029})
  void whatMayShowAsALineEndHidesNoCodeInAComment(int end) {
    String text = "struct N {} N root; void f() { // note" + Character.toString(end) + "Sync;\n}";
    assertThat(
            Frontend.parse(SourceDecoder.decode("t.rcu", text.getBytes(UTF_8)))
                .entryPoints()
                .get(0)
                .edges())
        .hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Shift_JIS", "GBK", "windows-1251"})
  void aCommentInAnyCodePageHidesNoCode(String charset) {
    byte[] bytes =
        "struct N {} N root; // Список 表\nvoid f() { /* Список 表*/ Sync; }"
            .getBytes(Charset.forName(charset));
    assertThat(Frontend.parse(SourceDecoder.decode("t.rcu", bytes)).entryPoints().get(0).edges())
        .hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t", "\u00A0", "\u202F", "\u3000"})
  void otherSpacesAreSpaces(String space) {
    Program program =
        Frontend.parse(SourceDecoder.decode("t.rcu", TEXT.replace(" ", space).getBytes(UTF_8)));
    assertThat(program.entryPoints())
        .isEqualTo(Frontend.parse(new Source("t.rcu", TEXT)).entryPoints());
  }

  @Test
  void refusesBinaryAndHugeFiles() {
    assertThatThrownBy(() -> decode(new byte[] {127, 'E', 'L', 'F', 0, 0, 0, 0}))
        .hasMessageContaining("not a text file");
    assertThatThrownBy(() -> decode(new byte[SourceDecoder.MAX_BYTES + 1]))
        .hasMessageContaining("limit of 2000000 bytes");
  }
}
