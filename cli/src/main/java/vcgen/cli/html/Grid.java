package vcgen.cli.html;

import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.table;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cli.io.Printable;
import vcgen.encoding.Outcome;
import vcgen.obligations.Kind;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;

/**
 * Steps against invariants. The cases of a step share a row, and the parts of an invariant a
 * column.
 */
public final class Grid {
  /** What a cell shows, from best to worst. */
  private enum Mark {
    UNTOUCHED("·", "holds with no need of Z3"),
    PROVED("✓", "proved"),
    UNDECIDED("?", "undecided"),
    REFUTED("✗", "refuted");

    final String sign;
    final String meaning;

    Mark(String sign, String meaning) {
      this.sign = sign;
      this.meaning = meaning;
    }

    static Mark of(Outcome outcome) {
      return switch (outcome.verdict()) {
        case PROVED -> outcome.neededSolver() ? PROVED : UNTOUCHED;
        case UNDECIDED -> UNDECIDED;
        case REFUTED -> REFUTED;
      };
    }

    String look() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private record Step(String name, String action) {}

  /** The worst mark among some obligations, and the name of one that has it. */
  private record Cell(Mark mark, String obligation) {}

  private final Map<Kind, Set<String>> columns = new TreeMap<>();
  private final Map<String, Map<Step, Map<String, Cell>>> functions = new LinkedHashMap<>();

  final Glossary glossary;

  /** Takes the outcomes of each triple, in order. */
  public Grid(List<Triple> triples, List<List<Outcome>> outcomes) {
    glossary = new Glossary(triples);
    for (int i = 0; i < triples.size(); i++) {
      add(triples.get(i), outcomes.get(i));
    }
  }

  private void add(Triple triple, List<Outcome> outcomes) {
    Map<String, Cell> row =
        functions
            .computeIfAbsent(triple.function(), function -> new LinkedHashMap<>())
            .computeIfAbsent(
                new Step(
                    triple.problem().name().replaceFirst("#\\d+$", ""), triple.caption().action()),
                step -> new HashMap<>());
    List<Obligation> obligations = triple.obligations();
    for (int i = 0; i < obligations.size(); i++) {
      Obligation obligation = obligations.get(i);
      Kind kind = obligation.kind();
      String column =
          kind == Kind.INVARIANT ? Glossary.whole(obligation.goal().fact().name()) : kind.label();
      columns.computeIfAbsent(kind, first -> new LinkedHashSet<>()).add(column);
      row.merge(
          column,
          new Cell(Mark.of(outcomes.get(i)), obligation.name()),
          (old, next) -> next.mark().compareTo(old.mark()) > 0 ? next : old);
    }
  }

  DomContent render() {
    List<String> header = columns.values().stream().flatMap(Set::stream).toList();
    DomContent legend =
        p(each(
                Stream.of(Mark.values())
                    .map(
                        mark ->
                            span(
                                span(mark.sign).withClass(mark.look()),
                                Markup.text(" " + mark.meaning)))))
            .withClass("legend");
    return each(
        legend,
        each(
            functions.entrySet(),
            function -> render(function.getKey(), function.getValue(), header)),
        details(summary("What the invariants say"), glossary.list(header)).withCondOpen(true));
  }

  /** A program's side conditions are folded away unless one of them fails. */
  private DomContent render(
      String function, Map<Step, Map<String, Cell>> rows, List<String> header) {
    boolean fails =
        rows.values().stream()
            .flatMap(row -> row.values().stream())
            .anyMatch(cell -> cell.mark().compareTo(Mark.PROVED) > 0);
    return details(
            summary(Markup.text(function.isEmpty() ? "the theory" : function)),
            div(table(
                        tr(
                            th("step"),
                            th("action"),
                            each(
                                header,
                                column -> th(span(glossary.term(column))).withClass("column"))),
                        each(
                            rows.entrySet(),
                            row ->
                                tr(
                                    th(Markup.text(row.getKey().name())),
                                    td(Markup.text(row.getKey().action())).withClass("action"),
                                    each(header, column -> cell(row.getValue().get(column))))))
                    .withClass("grid"))
                .withClass("wide"))
        .withCondOpen(fails || !function.isEmpty() || functions.size() == 1);
  }

  private static DomContent cell(@Nullable Cell cell) {
    if (cell == null) {
      return td();
    }
    return td(cell.mark().sign)
        .withClass(cell.mark().look())
        .withCondTitle(cell.mark() != Mark.UNTOUCHED, Printable.of(cell.obligation()));
  }
}
