package vcgen.cli.explore;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import vcgen.cli.result.Attachment;
import vcgen.verifier.evidence.Evidence;

/** Says that an error has no faulting run, and what that means for its counterexample. */
public record NoRunNote(Evidence.NoRun search) implements Attachment {
  @Override
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        (search.complete()
                ? "no run faults here on small heaps"
                : "a short search found no run that faults here")
            + ", so this may be a limit of the rules and not a bug");
    if (search.hasCounterexample()) {
      lines.add(
          "the invariants allow the counterexample's state, but "
              + (search.complete()
                  ? "those runs never reach it, or come to no harm from it"
                  : "it may be one that no run can reach"));
    }
    return lines;
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("noRun");
    json.writeBooleanField("complete", search.complete());
    json.writeEndObject();
  }
}
