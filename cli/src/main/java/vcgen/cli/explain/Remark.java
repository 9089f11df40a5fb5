package vcgen.cli.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.encoding.Limit;
import vcgen.frontend.source.Code;

/** What Z3 has to say about a type error when it refutes nothing. */
public record Remark(boolean rulesTooWeak, List<String> lines) implements Attachment {
  /** Every obligation of the step was proved. */
  public static Remark tooWeak(Code code) {
    return new Remark(
        true,
        List.of(
            "Z3 finds this step safe in this theory: the rules are too weak here, and the program is still rejected",
            "rewrite: " + rewrite(code)));
  }

  public static Remark undecided(String obligation, @Nullable Limit limit) {
    String advice =
        limit == Limit.RLIMIT
            ? "reached --rlimit"
            : limit == Limit.TIMEOUT ? "reached --timeout" : "gave up";
    return new Remark(
        false, List.of("Z3 " + advice + " on " + obligation + ", so there is no counterexample"));
  }

  private static String rewrite(Code code) {
    return switch (code) {
      case NULL_DEREFERENCE ->
          "load the reference into a variable, and test that variable against null just before this use";
      case EARLY_FREE, DOUBLE_FREE ->
          "unlink the node, wait with `Sync`, and free it once, through the variable that named it";
      case LEAK, SHAPE ->
          "load the nodes into variables, test the fields that must be null, and let each store unlink, replace or insert one node";
      case USE_AFTER_FREE, UNDEFINED ->
          "load the reference again from a node that is known to be in the structure";
      default -> "open and close each section in the same block, on every path";
    };
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    json.writeBooleanField("rulesTooWeak", rulesTooWeak);
    Json.strings(json, "remark", lines);
  }
}
