package vcgen.frontend;

import vcgen.frontend.desugar.Desugarer;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Source;
import vcgen.frontend.syntax.Parsing;

/** From the text of a file to the control-flow graphs of its entry points. */
public final class Frontend {
  private Frontend() {}

  /**
   * Parses the file, resolves its names, inlines its calls and splits its statements.
   *
   * @throws InputException on a syntax or declaration error, or past a limit
   */
  public static Program parse(Source source) {
    return Desugarer.desugar(source, Parsing.parse(source));
  }
}
