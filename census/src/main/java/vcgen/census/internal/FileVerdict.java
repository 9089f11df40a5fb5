package vcgen.census.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** What vcgen said of one file. */
record FileVerdict(
    String verdict, List<String> assumptions, List<Remark> reasons, List<Remark> errors) {
  /** An error with its code, or a reason for {@code unsupported} with its kind. */
  record Remark(String kind, int line, String message) {
    @Override
    public String toString() {
      return "line " + line + ": " + kind + ": " + message;
    }
  }

  /** Reads one file's part of the JSON report. */
  static FileVerdict of(JsonNode file) {
    List<String> assumptions = new ArrayList<>();
    List<Remark> reasons = new ArrayList<>();
    List<Remark> errors = new ArrayList<>();
    for (JsonNode structure : file.path("structures")) {
      structure.path("assumptions").forEach(a -> assumptions.add(a.path("message").asText()));
      structure.path("reasons").forEach(reason -> reasons.add(remark(reason, "kind")));
    }
    for (JsonNode diagnostic : file.path("diagnostics")) {
      if (diagnostic.path("severity").asText().equals("error")) {
        errors.add(remark(diagnostic, "code"));
      }
    }
    boolean crashed = errors.stream().anyMatch(error -> error.kind().equals("internal"));
    return new FileVerdict(
        crashed ? "crashed" : file.path("verdict").asText(), assumptions, reasons, errors);
  }

  private static Remark remark(JsonNode json, String kind) {
    return new Remark(
        json.path(kind).asText(), json.path("line").asInt(), json.path("message").asText());
  }

  boolean proved() {
    return verdict.equals("verified") || verdict.equals("conditional");
  }

  boolean rejected() {
    return verdict.equals("rejected");
  }

  boolean crashed() {
    return verdict.equals("crashed");
  }

  /** The verdict, and its first cause if it has one. */
  String summary() {
    List<Remark> causes = errors.isEmpty() ? reasons : errors;
    return causes.isEmpty() ? verdict : verdict + " (" + causes.get(0) + ")";
  }
}
