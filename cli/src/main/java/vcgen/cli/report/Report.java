package vcgen.cli.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import vcgen.cli.io.Terminal;
import vcgen.cli.options.Format;
import vcgen.cli.options.Mode;
import vcgen.cli.options.Settings;
import vcgen.cli.result.FileResult;

/** One form of the report on standard output. */
public interface Report {
  /** Called for each file in order, as soon as its result is known. */
  default void file(FileResult result) {}

  /** Called once, at the end. */
  void finish(List<FileResult> results);

  /** The form that the options ask for. */
  static Report of(Settings settings, Terminal terminal) {
    return settings.format() == Format.TEXT
        ? new TextReport(terminal, settings)
        : of(settings.format(), terminal);
  }

  static Report of(Format format, Terminal terminal) {
    return switch (format) {
      case TEXT ->
          new TextReport(
              terminal, new Settings(Mode.DISCHARGE, Optional.empty(), Map.of(), List.of()));
      case JSON -> results -> Json.print(terminal, json -> JsonReport.write(json, results));
      case SARIF -> results -> Json.print(terminal, json -> SarifReport.write(json, results));
    };
  }
}
