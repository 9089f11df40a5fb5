package vcgen.cli.result;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;

/** More about a finding or a file, such as an explanation or a run. Every report shows it. */
public interface Attachment {
  /** The text form, with no indentation of its own and no colour. */
  List<String> lines();

  /** Adds named fields to the open JSON object: the diagnostic, the file, or SARIF's properties. */
  void writeFields(JsonGenerator json) throws IOException;
}
