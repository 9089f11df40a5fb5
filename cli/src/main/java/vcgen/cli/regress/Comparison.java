package vcgen.cli.regress;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import vcgen.cli.options.Format;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.ExitCode;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;

/** A file's result beside what it expected. */
record Comparison(FileResult result, String expected, List<Difference> departures, Duration time)
    implements Attachment {
  List<String> differences() {
    return departures.stream().map(Difference::text).toList();
  }

  /**
   * The result as a report takes it. Review tools show only findings, so each difference is one.
   */
  FileResult reported(Format format) {
    Stream<Finding> more =
        format == Format.SARIF ? departures.stream().map(Difference::finding) : Stream.empty();
    return result.withFindings(Stream.concat(result.findings().stream(), more).toList()).with(this);
  }

  boolean met() {
    return departures.isEmpty();
  }

  /** A file that could not be read or decided keeps its own, higher code. */
  ExitCode exitCode() {
    if (met()) {
      return ExitCode.SUCCESS;
    }
    boolean judged =
        result.errors().stream().noneMatch(error -> error.code().equals(Finding.INPUT));
    return result.verdict() == FileVerdict.INVALID && judged
        ? ExitCode.REJECTED
        : result.verdict().exitCode().max(ExitCode.REJECTED);
  }

  @Override
  public List<String> lines() {
    return differences();
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("expectation");
    json.writeStringField("expected", expected);
    json.writeBooleanField("met", met());
    Json.strings(json, "differences", differences());
    json.writeEndObject();
  }
}
