package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import vcgen.cfront.COptions;
import vcgen.cfront.CStructure;
import vcgen.cfront.CTranslation;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.contracts.ClauseBook;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.structures.Discovery;
import vcgen.cfront.internal.structures.EntryPoints;
import vcgen.cfront.internal.structures.ListTypes;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.frontend.source.Source;

/** Translates each structure of a unit. */
public final class Translator {
  private Translator() {}

  public static CTranslation translate(
      Source source, List<CTranslation.Part> parts, CUnit unit, COptions options) {
    ClauseBook book = new ClauseBook(unit, options.contracts());
    Functions functions = new Functions(unit);
    EntryPoints entries = EntryPoints.of(unit, functions, book, parts.size() > 1);
    Surroundings file =
        new Surroundings(
            source, unit, functions, book, entries, new ListTypes(unit.lists()), options.strict());
    List<CStructure> structures = new ArrayList<>();
    Map<CFunction, Set<Clause>> clauses = new LinkedHashMap<>();
    List<Slicer.Sliced> slices =
        Discovery.of(unit, functions, book, entries.functions()).stream()
            .map(new Attempts(file)::best)
            .toList();
    Set<Dues.Met> met =
        slices.stream().flatMap(sliced -> sliced.met().stream()).collect(Collectors.toSet());
    for (Slicer.Sliced sliced : slices) {
      CStructure structure = sliced.structure();
      structures.add(
          structure.program() == null || structure.foreign()
              ? structure
              : sliced.assuming(Dues.unmet(sliced, met)).structure());
      sliced
          .clauses()
          .forEach(
              (function, found) ->
                  clauses.computeIfAbsent(function, unused -> new LinkedHashSet<>()).addAll(found));
    }
    List<CTranslation.Contract> contracts = new ArrayList<>();
    clauses.forEach(
        (function, found) ->
            contracts.add(
                new CTranslation.Contract(
                    function.name(),
                    function.at().span(),
                    texts(found, false),
                    texts(found, true))));
    return new CTranslation(source, parts, structures, List.of(), contracts);
  }

  private static List<String> texts(Set<Clause> clauses, boolean inferred) {
    return clauses.stream()
        .filter(clause -> clause.inferred() == inferred)
        .map(Clause::text)
        .toList();
  }
}
