package vcgen.frontend.program;

import java.util.List;
import java.util.Set;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Source;

/**
 * A file after names are resolved, calls inlined and statements split into atomic actions.
 *
 * @param rootName the name of the first head
 * @param initiallySet the fields that are not null in any node of an initial heap, if the proof
 *     needs them to be
 */
public record Program(
    Source source,
    List<Struct> structs,
    String rootName,
    String rootStruct,
    List<Body> entryPoints,
    List<Diagnostic> warnings,
    List<Head> heads,
    Set<Field> initiallySet,
    Language language) {
  public Program {
    structs = List.copyOf(structs);
    entryPoints = List.copyOf(entryPoints);
    warnings = List.copyOf(warnings);
    heads = List.copyOf(heads);
    initiallySet = Set.copyOf(initiallySet);
  }

  /** An {@code .rcu} program with one root. */
  public Program(
      Source source,
      List<Struct> structs,
      String rootName,
      String rootStruct,
      List<Body> entryPoints,
      List<Diagnostic> warnings) {
    this(
        source,
        structs,
        List.of(new Head(rootName, rootStruct, false)),
        entryPoints,
        warnings,
        Set.of(),
        Language.RCU);
  }

  public Program(
      Source source,
      List<Struct> structs,
      List<Head> heads,
      List<Body> entryPoints,
      List<Diagnostic> warnings,
      Set<Field> initiallySet,
      Language language) {
    this(
        source,
        structs,
        heads.get(0).name(),
        heads.get(0).struct(),
        entryPoints,
        warnings,
        heads,
        initiallySet,
        language);
  }

  public Head head(String name) {
    return heads.stream().filter(head -> head.name().equals(name)).findFirst().orElseThrow();
  }

  public List<Field> fieldsOf(String struct) {
    return structs.stream().filter(s -> s.name().equals(struct)).findFirst().orElseThrow().fields();
  }

  /** Every body that a thread can run: the entry points, their parallel branches and callbacks. */
  public List<Body> bodies() {
    return entryPoints.stream().flatMap(body -> body.withBranches().stream()).toList();
  }
}
