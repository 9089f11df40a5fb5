package vcgen.frontend.desugar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Struct;
import vcgen.frontend.source.InputError;
import vcgen.frontend.source.Span;
import vcgen.frontend.syntax.Habits;
import vcgen.frontend.syntax.RcuParser.CallContext;
import vcgen.frontend.syntax.RcuParser.DeclarationContext;
import vcgen.frontend.syntax.RcuParser.DeclaratorContext;
import vcgen.frontend.syntax.RcuParser.DimensionContext;
import vcgen.frontend.syntax.RcuParser.ExprContext;
import vcgen.frontend.syntax.RcuParser.FileContext;
import vcgen.frontend.syntax.RcuParser.FunctionContext;
import vcgen.frontend.syntax.RcuParser.GlobalContext;
import vcgen.frontend.syntax.RcuParser.LiteralContext;
import vcgen.frontend.syntax.RcuParser.MemberContext;
import vcgen.frontend.syntax.RcuParser.NameContext;
import vcgen.frontend.syntax.RcuParser.StructContext;
import vcgen.frontend.syntax.RcuParser.TypeContext;
import vcgen.frontend.syntax.Tree;

/** The structs, globals and functions of a file, which may come in any order. */
final class Declarations {
  /** Every query spells out all structs and reference fields. */
  private static final int MAX_LAYOUT = 500;

  private final Map<String, Map<String, Type>> structs = new LinkedHashMap<>();
  private final Map<String, Binding> globals = new HashMap<>();
  private final Map<String, FunctionContext> functions = new LinkedHashMap<>();
  private final List<Head> heads = new ArrayList<>();

  Declarations(FileContext file) {
    file.struct().forEach(s -> declare(structs, "struct", s.name(), new LinkedHashMap<>()));
    int layout = 0;
    for (StructContext struct : file.struct()) {
      for (MemberContext member : struct.member()) {
        Type type = variableType(member.type());
        member
            .name()
            .forEach(name -> declare(members(struct.name().getText()), "field", name, type));
        layout += type.reference() ? member.name().size() : 0;
      }
      if (++layout > MAX_LAYOUT) {
        throw InputError.LAYOUT_SIZE.at(Tree.span(struct.name()), MAX_LAYOUT);
      }
    }
    file.function().forEach(function -> declare(functions, "function", function.name(), function));
    List<DeclarationContext> variables =
        file.global().stream().map(GlobalContext::declaration).toList();
    NameContext root = findRoot(variables);
    variables.forEach(declaration -> declareGlobals(declaration, root));
  }

  static <T> void declare(Map<String, T> names, String what, NameContext name, T meaning) {
    if (names.putIfAbsent(name.getText(), meaning) != null) {
      throw InputError.DUPLICATE.at(Tree.span(name), what, name.getText());
    }
  }

  /** The first global marked as the root, or failing that, the first global reference. */
  private NameContext findRoot(List<DeclarationContext> variables) {
    return Stream.concat(
            variables.stream().filter(d -> d.type().ROOT() != null),
            variables.stream().filter(d -> resolve(d.type()).reference()))
        .findFirst()
        .orElseThrow(() -> InputError.NO_ROOT.at(new Span(1, 1, 1)))
        .declarator(0)
        .name();
  }

  private void declareGlobals(DeclarationContext declaration, NameContext root) {
    boolean marked = declaration.type().ROOT() != null;
    Type type = marked ? resolve(declaration.type()) : parameterType(declaration.type());
    for (DeclaratorContext declarator : declaration.declarator()) {
      NameContext name = declarator.name();
      declare(globals, "variable", name, meaning(declarator, type));
      if (type.reference() && !marked && !name.equals(root)) {
        throw InputError.GLOBAL_REFERENCE.at(Tree.span(name), name.getText());
      }
      ExprContext value = declarator.expr();
      if (value != null && !type.isScalar()) {
        throw (type.reference() ? InputError.ROOT_ASSIGNED : InputError.LOCK_ASSIGNED)
            .at(Tree.span(declarator), name.getText());
      } else if (value != null && !isConstant(value)) {
        throw InputError.GLOBAL_VALUE.at(Tree.span(value));
      }
    }
  }

  private Binding meaning(DeclaratorContext declarator, Type type) {
    String name = declarator.name().getText();
    DimensionContext dimension = declarator.dimension();
    if (!type.reference()) {
      refuseArray(declarator, type);
      return type.isScalar()
          ? new Binding.Untracked(type)
          : new Binding.Latch(new Mutex.Named(name));
    } else if (dimension != null && dimension.expr() != null) {
      throw InputError.ARRAY_SIZE.at(Tree.span(dimension.expr()), name);
    }
    Head head = new Head(name, type.name(), dimension != null);
    heads.add(head);
    return new Binding.Root(head);
  }

  static void refuseArray(DeclaratorContext declarator, Type type) {
    if (declarator.dimension() != null) {
      throw InputError.MISPLACED_ARRAY.advising(
          type.equals(Type.LOCK)
              ? "each root of an array has a lock of its own, as in `WriteBegin(table[i]);`"
              : null,
          Tree.span(declarator.dimension()),
          declarator.name().getText());
    }
  }

  private static boolean isConstant(ExprContext value) {
    return Tree.find(value, NameContext.class).isEmpty()
        && Tree.find(value, LiteralContext.class).stream()
            .noneMatch(literal -> Typer.typeOf(literal).reference());
  }

  private Type resolve(TypeContext type) {
    if (type.name() == null) {
      return new Type(type.getText(), false);
    }
    String name = type.name().getText();
    if (!isStruct(name) && type.getText().equals(Type.LOCK.name())) {
      return Type.LOCK;
    } else if (!isStruct(name) && name.equals(Type.LOCK.name())) {
      throw InputError.MISMATCH.at(Tree.span(type), "a struct", name, "a lock");
    } else if (!isStruct(name)) {
      throw InputError.UNKNOWN_TYPE.advising(Habits.advice(name), Tree.span(type.name()), name);
    }
    return Type.struct(name);
  }

  Type resultType(TypeContext type) {
    if (type.ROOT() != null) {
      throw InputError.MISPLACED_ROOT.at(Tree.span(type));
    } else if (resolve(type).equals(Type.LOCK)) {
      throw InputError.MISPLACED_LOCK.at(Tree.span(type));
    }
    return resolve(type);
  }

  Type variableType(TypeContext type) {
    Type resolved = resultType(type);
    if (resolved.equals(Type.VOID)) {
      throw InputError.VOID_VARIABLE.at(Tree.span(type));
    }
    return resolved;
  }

  /** The type of a parameter or global, which unlike any other variable may be a lock. */
  Type parameterType(TypeContext type) {
    return type.ROOT() == null && resolve(type).equals(Type.LOCK) ? Type.LOCK : variableType(type);
  }

  boolean isStruct(String name) {
    return structs.containsKey(name);
  }

  /** The fields of a struct, scalar ones included. */
  Map<String, Type> members(String struct) {
    return Objects.requireNonNull(structs.get(struct));
  }

  /** The reference field of that name, if the struct has one. */
  Optional<Field> field(String struct, String name) {
    return Optional.ofNullable(members(struct).get(name))
        .filter(Type::reference)
        .map(type -> new Field(struct, name, type.name()));
  }

  List<Struct> structs() {
    return structs.keySet().stream()
        .map(
            name ->
                new Struct(
                    name,
                    members(name).keySet().stream().flatMap(f -> field(name, f).stream()).toList()))
        .toList();
  }

  Binding global(NameContext name) {
    String text = name.getText();
    Binding binding = globals.get(text);
    if (binding == null) {
      throw (isStruct(text) ? InputError.STRUCT_AS_VALUE : InputError.UNKNOWN_VARIABLE)
          .advising(Habits.advice(text), Tree.span(name), text);
    }
    return binding;
  }

  FunctionContext callee(CallContext call) {
    String name = call.name().getText();
    FunctionContext function = functions.get(name);
    if (function == null) {
      throw InputError.UNKNOWN_FUNCTION.advising(Habits.advice(name), Tree.span(call.name()), name);
    }
    return function;
  }

  /** What the call means, if the file has no function of that name. */
  @Nullable Builtin builtin(CallContext call) {
    String name = call.name().getText();
    return functions.containsKey(name) ? null : Builtin.named(name);
  }

  /** The function that a call of the built-in {@code CallRcu} names, if it is one and names one. */
  @Nullable FunctionContext callback(CallContext call) {
    return builtin(call) == Builtin.CALL_RCU && call.expr().size() == 2
        ? functions.get(call.expr(1).getText())
        : null;
  }

  List<Head> heads() {
    return heads;
  }

  boolean isRootStruct(String struct) {
    return heads.stream().anyMatch(head -> head.struct().equals(struct));
  }
}
