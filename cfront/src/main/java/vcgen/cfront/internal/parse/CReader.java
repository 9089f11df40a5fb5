package vcgen.cfront.internal.parse;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTInitializer;
import org.eclipse.cdt.core.dom.ast.IASTNamedTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorIncludeStatement;
import org.eclipse.cdt.core.dom.ast.IASTTranslationUnit;
import org.eclipse.cdt.core.parser.ExtendedScannerInfo;
import org.eclipse.cdt.core.parser.FileContent;
import org.eclipse.cdt.core.parser.IScannerInfo;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.COptions;
import vcgen.cfront.CTranslation;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.frontend.program.Language;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;

/** Reads the files of one program. */
public final class CReader {
  private static final Pattern LIST =
      Pattern.compile("(?m)^__vcgen_list\\((\\w+), *(\\w+), *(\\w+)\\)");

  private final Linker linker = new Linker();
  private final COptions options;

  /** A file that has been parsed and audited, but whose names are not resolved. */
  private record Parsed(
      Setup setup, FileScope scope, List<CUnit.Inactive> inactive, @Nullable Missing missing) {}

  private record Missing(String header, CPlace at) {}

  private CReader(COptions options) {
    this.options = options;
  }

  /**
   * Gives all the files as one unit, in which each calls the others' functions.
   *
   * @throws InputException if a file does not parse, or lacks a header that matters
   */
  public static CUnit read(List<CTranslation.Part> files, COptions options) {
    CReader reader = new CReader(options);
    List<Parsed> parsed = files.stream().map(reader::parse).toList();
    List<CFunction> functions =
        parsed.stream().flatMap(file -> reader.functions(file.scope()).stream()).toList();
    functions.forEach(CFunction::definition);
    Map<CVariable, CExpr> initializers = new LinkedHashMap<>();
    Set<CUnit.ListType> lists = new LinkedHashSet<>();
    Set<Source> clauses = new LinkedHashSet<>();
    for (Parsed file : parsed) {
      initializers.putAll(initializers(file.scope()));
      checkNames(file);
      for (String model : file.setup().models()) {
        String text =
            model.startsWith(ModelFiles.FOLDER)
                ? ModelFiles.text(model.substring(ModelFiles.FOLDER.length()))
                : KernelTree.read(Path.of(model), "the API header");
        LIST.matcher(text)
            .results()
            .forEach(
                list ->
                    lists.add(
                        new CUnit.ListType(
                            list.group(1), list.group(2), list.group(3).equals("circular"))));
      }
      ModelFiles.setting(file.setup().dialect() + ".contracts")
          .forEach(name -> clauses.add(new Source(name, ModelFiles.text(name))));
    }
    return new CUnit(
        functions,
        initializers,
        reader.linker.threadLocal,
        List.copyOf(lists),
        parsed.stream().flatMap(file -> file.inactive().stream()).toList(),
        List.copyOf(clauses),
        parsed.get(0).setup().dialect().equals("kernel") ? Language.KERNEL : Language.LIBURCU);
  }

  private Parsed parse(CTranslation.Part part) {
    Path path = Path.of(part.file().path()).toAbsolutePath().normalize();
    String text = part.file().text();
    Setup setup = Setup.of(path, text, options);
    Headers headers = new Headers(setup);
    for (String included : setup.flags().included()) {
      if (!headers.getInclusionExists(included)
          && setup.folders().stream()
              .noneMatch(
                  folder -> headers.getInclusionExists(new File(folder, included).getPath()))) {
        throw CError.UNREADABLE.at(CPlace.ELSEWHERE, "the header", included);
      }
    }
    IScannerInfo info =
        new ExtendedScannerInfo(
            setup.flags().macros(),
            setup.folders().toArray(String[]::new),
            new String[0],
            setup.included().toArray(String[]::new),
            setup.flags().quoted().toArray(String[]::new));
    Preprocessor preprocessor =
        new Preprocessor(FileContent.create(path.toString(), text.toCharArray()), info, headers);
    GnuParser parser = new GnuParser(preprocessor, setup);
    IASTTranslationUnit tree = parser.parse();
    preprocessor.checkComplete();
    Places places = new Places(path.toString(), text, part.linesBefore());
    Missing missing = missing(tree, places);
    try {
      List<CUnit.Inactive> inactive = new ParseAudit(tree, preprocessor, places).run();
      new DirectiveAudit(tree, places, setup, headers).run();
      return new Parsed(
          setup,
          new FileScope(tree, parser, preprocessor, places, linker, setup),
          inactive,
          missing);
    } catch (InputException e) {
      if (missing == null) {
        throw e;
      }
      Diagnostic first = e.diagnostics().get(0);
      Diagnostic.Related cause =
          new Diagnostic.Related(
              missing.at().span(), "the header `" + missing.header() + "` was not found");
      throw new InputException(
          List.of(
              new Diagnostic(
                  first.severity(),
                  first.code(),
                  first.span(),
                  first.message(),
                  List.of(cause),
                  null,
                  first.help())));
    }
  }

  /** The first header that was not found, and the line of the file that leads to it. */
  private static @Nullable Missing missing(IASTTranslationUnit tree, Places places) {
    CPlace at = CPlace.ELSEWHERE;
    for (IASTPreprocessorIncludeStatement include : tree.getIncludeDirectives()) {
      if (include.isActive()) {
        at = places.of(include).or(at);
        if (!include.isResolved()) {
          return new Missing(include.getName().toString(), at);
        }
      }
    }
    return null;
  }

  private List<CFunction> functions(FileScope scope) {
    Set<CFunction> functions = new LinkedHashSet<>();
    for (Declared.Named named : scope.declared.own) {
      if (named.whole() instanceof IASTFunctionDefinition
          && scope.meaning(Types.name(named.declarator())) instanceof CFunction function) {
        functions.add(function);
        if (function.header().exported()) {
          linker.exported.putIfAbsent(function.name(), function);
        }
      }
    }
    functions.addAll(TabledFunctions.in(scope));
    return List.copyOf(functions);
  }

  private static Map<CVariable, CExpr> initializers(FileScope scope) {
    for (Declared.Named named : scope.declared.own) {
      BlockScope top = new BlockScope(scope, true);
      if (named.specifier() instanceof IASTNamedTypeSpecifier) {
        new Types(top).of(named.specifier());
      }
      IASTInitializer initializer = named.declarator().getInitializer();
      if (scope.isThreadLocal(named.whole())) {
        // A clause may name it, though no code does.
        scope.meaning(Types.name(named.declarator()));
      }
      if (initializer != null
          && scope.meaning(Types.name(named.declarator())) instanceof CVariable variable) {
        scope.initializers.put(variable, new Initializers(top).of(initializer, variable.type()));
      }
    }
    return scope.initializers;
  }

  /**
   * An undeclared name may be a macro that does anything. A kernel tree lacks its generated
   * constants, and what its configuration leaves out; there the translation judges each use.
   */
  private static void checkNames(Parsed file) {
    boolean inTree = file.setup().tree() != null;
    Missing missing = file.missing();
    file.scope().unresolved.stream()
        .filter(name -> name.at().inFile() && !(inTree && name.constant()))
        .min(Comparator.comparing(name -> name.at().span()))
        .ifPresent(
            name -> {
              if (missing != null) {
                throw CError.HEADER.at(
                    missing.at(), missing.header(), name.name(), name.at().span().line());
              } else if (!inTree) {
                throw CError.UNDECLARED.at(name.at(), name.name());
              }
            });
  }
}
