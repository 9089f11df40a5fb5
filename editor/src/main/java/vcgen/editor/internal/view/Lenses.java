package vcgen.editor.internal.view;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import vcgen.cfront.CTranslation.Contract;
import vcgen.editor.internal.text.BufferLayout;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Code;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.FunctionResult;
import vcgen.verifier.result.SourceResult;
import vcgen.verifier.result.StructureResult;

/** The line above each function: its verdict, and in C its contract. */
public final class Lenses {
  private Lenses() {}

  public static List<CodeLens> of(BufferLayout layout, SourceResult result) {
    Map<String, String> titles = titles(layout, result);
    List<CodeLens> lenses = new ArrayList<>();
    for (BufferLayout.Routine routine : layout.routines()) {
      String title = titles.get(routine.name().text());
      if (title != null) {
        lenses.add(
            new CodeLens(
                layout.buffer().range(routine.start(), routine.name().end()),
                new Command(title, ""),
                null));
      }
    }
    return lenses;
  }

  /** By the function's name. One that touches no structure has none. */
  static Map<String, String> titles(BufferLayout layout, SourceResult result) {
    Map<String, String> titles = new LinkedHashMap<>();
    for (StructureResult structure : result.structures()) {
      String lead = result.structures().size() > 1 ? structure.name() + ": " : "";
      verdicts(layout, structure)
          .forEach((name, verdict) -> titles.merge(name, lead + verdict, (a, b) -> a + " | " + b));
    }
    for (Contract contract : result.contracts()) {
      List<String> clauses = new ArrayList<>(contract.given());
      contract.inferred().forEach(clause -> clauses.add(clause + " (inferred)"));
      titles.merge(
          contract.function(), "contract: " + String.join(", ", clauses), (a, b) -> a + " | " + b);
    }
    return titles;
  }

  private static Map<String, String> verdicts(BufferLayout layout, StructureResult structure) {
    Map<String, String> verdicts = new LinkedHashMap<>();
    Map<String, Set<String>> callers = new LinkedHashMap<>();
    for (Body entry : structure.workings().program().map(Program::entryPoints).orElse(List.of())) {
      verdicts.put(entry.name(), verdict(layout, structure, entry));
      for (Body thread : entry.withBranches()) {
        thread.edges().stream()
            .flatMap(edge -> edge.site().calls().stream())
            .forEach(
                call ->
                    callers
                        .computeIfAbsent(call.function(), first -> new LinkedHashSet<>())
                        .add(entry.name()));
      }
    }
    callers.forEach(
        (name, entries) ->
            verdicts.putIfAbsent(name, "checked as part of " + String.join(", ", entries)));
    return verdicts;
  }

  /** An entry point answers for its parallel branches and callbacks too. */
  private static String verdict(BufferLayout layout, StructureResult structure, Body entry) {
    List<String> threads = entry.withBranches().stream().map(Body::name).toList();
    List<FunctionResult> own =
        structure.functions().stream().filter(one -> threads.contains(one.name())).toList();
    Conclusion worst = Conclusion.VERIFIED;
    int obligations = 0;
    for (FunctionResult thread : own) {
      worst = worst.worse(thread.conclusion());
      obligations += thread.score().total();
    }
    if (hasError(layout, structure, threads)) {
      return word(Conclusion.REJECTED);
    } else if (worst != Conclusion.VERIFIED && worst != Conclusion.CONDITIONAL) {
      return word(worst);
    }
    // Its proof assumes that every other thread keeps the rules.
    return own.size() >= threads.size() && structure.conclusion() == worst
        ? String.format(Locale.ROOT, "%s, %,d obligations", word(worst), obligations)
        : "no error here, but `" + structure.name() + "` is " + word(structure.conclusion());
  }

  /** An error in its own text, or in a function that it calls. Z3 may not have been asked. */
  private static boolean hasError(
      BufferLayout layout, StructureResult structure, List<String> threads) {
    Stream<Proof> proofs =
        structure.workings().derivations().stream()
            .filter(derivation -> threads.contains(derivation.body().name()))
            .flatMap(derivation -> derivation.cases().stream())
            .flatMap(at -> at.proofs().stream())
            .flatMap(Proof::parts);
    return structure.conclusion() == Conclusion.REJECTED
        && (proofs.anyMatch(
                proof ->
                    proof instanceof Proof.Failed failed
                        && failed.error().code() != Code.UNSUPPORTED)
            || structure.issues().stream()
                .filter(issue -> issue.isError() && issue.span() != null)
                .flatMap(issue -> layout.routineAt(layout.buffer().start(issue.place())).stream())
                .anyMatch(routine -> threads.contains(routine.name().text())));
  }

  private static String word(Conclusion conclusion) {
    return conclusion.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
