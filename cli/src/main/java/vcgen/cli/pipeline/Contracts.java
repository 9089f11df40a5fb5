package vcgen.cli.pipeline;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import vcgen.cfront.CTranslation;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;

/** The clauses of a C file's functions. The text report has them as assumptions instead. */
record Contracts(List<CTranslation.Contract> contracts) implements Attachment {
  @Override
  public List<String> lines() {
    return List.of();
  }

  /** What {@code --print-contracts} writes. */
  Stream<String> inferred() {
    return contracts.stream()
        .filter(one -> !one.inferred().isEmpty())
        .map(one -> one.function() + ": " + String.join(", ", one.inferred()));
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    Json.objects(
        json,
        "contracts",
        contracts,
        contract -> {
          json.writeStringField("function", contract.function());
          Json.strings(json, "given", contract.given());
          Json.strings(json, "inferred", contract.inferred());
        });
  }
}
