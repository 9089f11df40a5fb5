package vcgen.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SnippetTest {
  @Test
  void tabsBecomeSpacesSoThatTheCaretLinesUp() {
    assertThat(Snippet.of("\tif\t(x)", 6, 1)).isEqualTo(new Snippet("    if  (x)", 9, 1));
  }

  @Test
  void wideCharactersTakeTwoCellsAndAccentsNone() {
    assertThat(Snippet.of("节点 = 前驱;", 6, 2)).isEqualTo(new Snippet("节点 = 前驱;", 7, 4));
    assertThat(Snippet.of("q\u0301 = x", 6, 1).indent()).isEqualTo(4);
    assertThat(Snippet.of("/*😀*/x", 6, 1).indent()).isEqualTo(6);
  }

  @Test
  void controlCharactersDoNotReachTheTerminal() {
    assertThat(Snippet.of("x; // \u001b[2J\u202e", 1, 1).text()).isEqualTo("x; // \uFFFD[2J\uFFFD");
  }

  @Test
  void aVeryLongLineIsCutAroundTheCaret() {
    Snippet snippet = Snippet.of("a".repeat(5000) + "XY" + "b".repeat(5000), 5001, 2);
    assertThat(snippet.text()).startsWith("...a").endsWith("b...").hasSizeLessThan(200);
    assertThat(snippet.text().substring(snippet.indent())).startsWith("XY");
    assertThat(snippet.caret()).isEqualTo("^~");
  }

  @Test
  void aPlacePastTheEndStillHasACaret() {
    assertThat(Snippet.of("ab", 9, 0)).isEqualTo(new Snippet("ab", 2, 1));
  }
}
