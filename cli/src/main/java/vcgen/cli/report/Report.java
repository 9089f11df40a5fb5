package vcgen.cli.report;

import java.util.List;
import vcgen.cli.io.Terminal;
import vcgen.cli.options.Format;
import vcgen.cli.result.FileResult;

/** One form of the report on standard output. */
public interface Report {
  /** Called for each file in order, as soon as its result is known. */
  default void file(FileResult result) {}

  /** Called once, at the end. */
  void finish(List<FileResult> results);

  static Report of(Format format, Terminal terminal) {
    return switch (format) {
      case TEXT -> new TextReport(terminal);
      case JSON -> results -> Json.print(terminal, json -> JsonReport.write(json, results));
      case SARIF -> results -> Json.print(terminal, json -> SarifReport.write(json, results));
    };
  }
}
