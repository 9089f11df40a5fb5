package vcgen.cfront.internal.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.cdt.core.dom.ast.IASTComment;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTEnumerationSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTTranslationUnit;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;

/** What the names of one file mean outside its functions. Each is worked out when it is used. */
final class FileScope {
  /** A name that the file uses and nothing declares. */
  record Unresolved(String name, CPlace at, boolean constant) {}

  final GnuParser parser;
  final Preprocessor preprocessor;
  final Places places;
  final Linker linker;
  final Declared declared;

  final Map<CVariable, CExpr> initializers = new LinkedHashMap<>();
  final List<Unresolved> unresolved = new ArrayList<>();
  final Map<IASTNode, CType> types = new IdentityHashMap<>();
  final Map<IASTNode, Map<String, CExpr>> enumerations = new IdentityHashMap<>();

  private final Set<String> models;
  private final boolean inTree;
  private final boolean asksIfConstant;
  private final NavigableMap<Integer, CFunction.Mark> comments = new TreeMap<>();
  private final Map<String, Object> meanings = new HashMap<>();
  private final Set<String> underWay = new HashSet<>();

  FileScope(
      IASTTranslationUnit tree,
      GnuParser parser,
      Preprocessor preprocessor,
      Places places,
      Linker linker,
      Setup setup) {
    this.parser = parser;
    this.preprocessor = preprocessor;
    this.places = places;
    this.linker = linker;
    this.models = Set.copyOf(setup.models());
    this.inTree = setup.tree() != null;
    this.declared = new Declared(tree, setup);
    this.asksIfConstant = places.text().contains("__builtin_constant_p");
    for (IASTComment comment : tree.getComments()) {
      if (comment.isPartOfTranslationUnitFile()) {
        String text =
            new String(comment.getComment())
                .replaceAll("^/[*/]+|\\*+/$|\\n\\s*\\*(?!/)", " ")
                .strip();
        if (text.startsWith("vcgen:")) {
          comments.put(
              Declared.start(comment),
              new CFunction.Mark(text.substring("vcgen:".length()), places.of(comment), true));
        }
      }
    }
  }

  /** A variable, a function, the type of a typedef or the value of an enumerator; or nothing. */
  @Nullable Object meaning(String name) {
    Object meaning = meanings.get(name);
    if (meaning == null && underWay.add(name)) {
      meaning = resolve(name);
      underWay.remove(name);
      if (meaning != null) {
        meanings.put(name, meaning);
      }
    }
    return meaning instanceof CFunction function && !function.defined()
        ? linker.exported.getOrDefault(name, function)
        : meaning;
  }

  /**
   * Only the compiler knows what is constant. The kernel's headers ask too often to follow both
   * answers.
   */
  boolean doubtsConstancy(IASTNode test) {
    return !inTree || (asksIfConstant && Declared.isOwn(test));
  }

  /** A function that is called without having been declared. */
  CFunction undeclared(String name, CPlace at) {
    boolean builtIn =
        name.startsWith("__builtin_") || name.startsWith("__sync_") || name.startsWith("__atomic_");
    if (!builtIn) {
      unresolved.add(new Unresolved(name, at, false));
    }
    CType.Signature type = new CType.Signature(CType.Plain.UNKNOWN, List.of());
    return CFunction.declared(
        new CFunction.Header(name, type, List.of(), true, List.of(), at),
        builtIn ? CFunction.Home.EXTERNAL : CFunction.Home.UNDECLARED);
  }

  private @Nullable Object resolve(String name) {
    List<Declared.Named> all = declared.names.get(name);
    BlockScope scope = new BlockScope(this, false);
    if (all == null) {
      IASTEnumerationSpecifier enumeration = declared.enumerators.get(name);
      return enumeration == null ? null : new Types(scope).enumerators(enumeration).get(name);
    }
    Declared.Named best = Collections.max(all, Comparator.comparingInt(this::rank));
    Types builder = new Types(scope);
    CType type = builder.of(builder.of(best.specifier()), best.declarator());
    boolean internal =
        all.stream()
            .anyMatch(named -> named.specifier().getStorageClass() == IASTDeclSpecifier.sc_static);
    CPlace at = places.of(Types.innermost(best.declarator()).getName());
    if (best.specifier().getStorageClass() == IASTDeclSpecifier.sc_typedef) {
      return type;
    } else if (!(type instanceof CType.Signature signature)) {
      CVariable variable =
          new CVariable(
              name,
              internal ? linker.next() : 0,
              internal ? CVariable.Storage.STATIC : CVariable.Storage.EXTERN,
              type,
              at);
      all.forEach(named -> noteStorage(variable, named.whole()));
      return variable;
    } else {
      List<CFunction.Mark> marks =
          all.stream().flatMap(named -> marks(named, at).stream()).toList();
      List<String> parameters =
          Types.parameters(best.declarator()).stream()
              .map(parameter -> Types.name(parameter.getDeclarator()))
              .toList();
      return function(
          best, new CFunction.Header(name, signature, parameters, !internal, marks, at));
    }
  }

  /** Records the variable as thread-local, if its declaration says so. */
  void noteStorage(CVariable variable, IASTNode declaration) {
    if (isThreadLocal(declaration)) {
      linker.threadLocal.add(variable);
    }
  }

  boolean isThreadLocal(IASTNode declaration) {
    Integer said =
        preprocessor.threadLocal.ceiling(preprocessor.before(Declared.start(declaration)));
    return said != null && said < Declared.end(declaration);
  }

  private CFunction function(Declared.Named named, CFunction.Header header) {
    if (!(named.whole() instanceof IASTFunctionDefinition definition)) {
      return CFunction.declared(header, CFunction.Home.EXTERNAL);
    }
    CFunction.Home home =
        declared.isPartOfProgram(definition)
            ? CFunction.Home.FILE
            : isModel(definition) ? CFunction.Home.MODEL : CFunction.Home.HEADER;
    return new CFunction(
        header,
        home,
        () ->
            StatementBuilder.function(
                new BlockScope(this, home == CFunction.Home.FILE), definition, header.type()));
  }

  /** The file's own definition wins, then the model's, then a header's. */
  private int rank(Declared.Named named) {
    if (named.whole() instanceof IASTFunctionDefinition) {
      return Declared.isOwn(named.whole()) ? 5 : isModel(named.whole()) ? 4 : 3;
    }
    return named.declarator().getInitializer() != null ? 2 : Declared.isOwn(named.whole()) ? 1 : 0;
  }

  private boolean isModel(IASTNode node) {
    return models.contains(node.getContainingFilename());
  }

  private List<CFunction.Mark> marks(Declared.Named named, CPlace at) {
    int end =
        named.whole() instanceof IASTFunctionDefinition function
            ? Declared.start(function.getBody())
            : Declared.end(named.whole());
    int from = Math.min(named.from(), end);
    List<CFunction.Mark> marks = new ArrayList<>(comments.subMap(from, end).values());
    preprocessor
        .marks
        .subMap(from, end)
        .values()
        .forEach(text -> marks.add(new CFunction.Mark(text, at, false)));
    if (preprocessor.aliased.contains(Types.name(named.declarator()))) {
      marks.add(new CFunction.Mark("entry", at, false));
    }
    return marks;
  }
}
