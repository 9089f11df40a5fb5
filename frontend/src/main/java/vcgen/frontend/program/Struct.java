package vcgen.frontend.program;

import java.util.List;

/** A struct with its reference fields, in the order declared. Scalar fields are not tracked. */
public record Struct(String name, List<Field> fields) {
  public Struct {
    fields = List.copyOf(fields);
  }
}
