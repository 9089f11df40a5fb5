package vcgen.obligations.lowering;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Layout;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Term;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.Theory;

/** The terms that stand for a program's structs, fields, variables and symbolic nodes. */
final class Vocabulary {
  /**
   * The value that a step loads, peeks at or allocates. No node of an environment has this name.
   */
  static final Term RESULT = new Term.Constant("result", Names.LOC);

  private final Program program;
  private final Map<Field, Term.Literal> fields = new LinkedHashMap<>();
  private final Map<String, Term.Literal> structs = new LinkedHashMap<>();

  private final @Nullable Layout layout;
  private final boolean counted;

  Vocabulary(Program program, Theory theory, Policy policy) {
    this.program = program;
    this.layout = theory.isForest() ? new Layout(program, policy) : null;
    this.counted = theory.isCounted();
    List<Field> all =
        program.structs().stream().flatMap(struct -> struct.fields().stream()).toList();
    Map<String, Long> uses =
        all.stream().collect(Collectors.groupingBy(Field::name, Collectors.counting()));
    for (Field field : all) {
      String name =
          uses.getOrDefault(field.name(), 0L) > 1
              ? field.struct() + "." + field.name()
              : field.name();
      fields.put(field, new Term.Literal(name, Names.FLD));
    }
    program
        .structs()
        .forEach(
            struct -> structs.put(struct.name(), new Term.Literal(struct.name(), Names.STRUCT)));
  }

  Domains domains() {
    // A sort cannot be empty, so a program with no reference field gets one that it never uses.
    List<Term.Literal> all =
        fields.isEmpty()
            ? List.of(new Term.Literal("(unused)", Names.FLD))
            : List.copyOf(fields.values());
    Map<Sort, List<Term.Literal>> closed =
        new HashMap<>(Map.of(Names.FLD, all, Names.STRUCT, List.copyOf(structs.values())));
    if (isForest()) {
      closed.put(
          Names.HEAD,
          program.heads().stream().map(head -> new Term.Literal(head.name(), Names.HEAD)).toList());
    }
    return new Domains(Map.copyOf(closed));
  }

  Program program() {
    return program;
  }

  boolean isForest() {
    return layout != null;
  }

  boolean isCounted() {
    return counted;
  }

  Layout layout() {
    return Objects.requireNonNull(layout);
  }

  Term head(String name) {
    RefusedException.unless(
        program.heads().stream().anyMatch(head -> head.name().equals(name)),
        "it names a root that the program does not declare");
    return new Term.Literal(name, Names.HEAD);
  }

  static Term lock(String name) {
    return new Term.Literal("lock " + name, Names.LOCK);
  }

  static Term token(int slot) {
    return new Term.Literal("reference " + (slot + 1), Names.TOKEN);
  }

  Set<Field> fields() {
    return fields.keySet();
  }

  Term field(Field field) {
    return declared(fields.get(field));
  }

  Term struct(String name) {
    return declared(structs.get(name));
  }

  String rootName() {
    return program.rootName();
  }

  String rootStruct() {
    return program.rootStruct();
  }

  /** Inlined calls and inner blocks reuse names, so the number is what tells variables apart. */
  static Term variable(Var variable) {
    return new Term.Literal(variable.name() + "#" + variable.id(), Names.VAR);
  }

  static Term flag(Flag flag) {
    return new Term.Constant(flag.name() + "#" + flag.id(), Sort.BOOL);
  }

  /** The witness of a node of the environment before a step. */
  static Term node(int id) {
    return switch (id) {
      case Env.ROOT -> Names.ROOT;
      case Env.NULL -> Names.NULL;
      case Next.RESULT -> RESULT;
      default -> new Term.Constant((id < 0 ? "result" : "node") + id, Names.LOC);
    };
  }

  private static Term declared(@Nullable Term term) {
    if (term == null) {
      throw new RefusedException("it names a field or struct that the program does not declare");
    }
    return term;
  }
}
