package vcgen.frontend.program;

import java.util.List;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Source;

/** A file after names are resolved, calls inlined and statements split into atomic actions. */
public record Program(
    Source source,
    List<Struct> structs,
    String rootName,
    String rootStruct,
    List<Body> entryPoints,
    List<Diagnostic> warnings) {
  public Program {
    structs = List.copyOf(structs);
    entryPoints = List.copyOf(entryPoints);
    warnings = List.copyOf(warnings);
  }

  public List<Field> fieldsOf(String struct) {
    return structs.stream().filter(s -> s.name().equals(struct)).findFirst().orElseThrow().fields();
  }

  /** Every body that a thread can run: the entry points and their parallel branches. */
  public List<Body> bodies() {
    return entryPoints.stream().flatMap(body -> body.withBranches().stream()).toList();
  }
}
