package vcgen.frontend.desugar;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Language;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputError;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.Span;
import vcgen.frontend.syntax.RcuParser.FileContext;
import vcgen.frontend.syntax.RcuParser.FunctionContext;
import vcgen.frontend.syntax.Tree;

/** Turns a parse tree into a program. */
public final class Desugarer {
  private Desugarer() {}

  /**
   * Builds the graph of each entry point.
   *
   * @throws InputException with the first declaration error under each function that none calls
   */
  public static Program desugar(Source source, FileContext file) {
    if (file.getChildCount() == 1) {
      throw InputError.EMPTY.at(new Span(1, 1, 1));
    }
    Declarations declarations = new Declarations(file);
    List<Body> entryPoints = new ArrayList<>();
    Set<FunctionContext> checked = new HashSet<>();
    SortedMap<Span, Diagnostic> errors = new TreeMap<>();
    for (FunctionContext function : CallGraph.uncalled(file.function(), declarations)) {
      try {
        // A function that cannot be an entry point is built too, for the errors in its names.
        Unit unit = new Unit(declarations);
        Body body = Calls.thread(function, unit);
        if (!passesReferences(function)) {
          entryPoints.add(body);
          checked.add(function);
          checked.addAll(unit.reached());
        }
      } catch (InputException e) {
        e.diagnostics().forEach(error -> errors.putIfAbsent(error.span(), error));
      }
    }
    if (!errors.isEmpty()) {
      throw new InputException(List.copyOf(errors.values()));
    } else if (entryPoints.isEmpty()) {
      throw InputError.NO_ENTRY_POINT.at(
          file.function().isEmpty() ? new Span(1, 1, 1) : Tree.span(file.function(0).name()));
    }
    List<Diagnostic> warnings =
        file.function().stream()
            .filter(f -> !checked.contains(f))
            .map(Desugarer::neverChecked)
            .toList();
    return new Program(
        source,
        declarations.structs(),
        declarations.heads(),
        entryPoints,
        warnings,
        Set.of(),
        Language.RCU);
  }

  private static boolean passesReferences(FunctionContext function) {
    return function.type().name() != null
        || function.parameter().stream().anyMatch(p -> p.type().name() != null);
  }

  private static Diagnostic neverChecked(FunctionContext function) {
    String help =
        passesReferences(function)
            ? "a function that takes or returns a reference or a lock is checked only where it is called"
            : "another function calls it, so it is not an entry point itself";
    return new Diagnostic(
        Diagnostic.Severity.WARNING,
        Code.DECLARATION,
        Tree.span(function.name()),
        "`" + function.name().getText() + "` is never checked: no entry point reaches a call of it",
        List.of(),
        null,
        help);
  }
}
