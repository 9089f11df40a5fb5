package vcgen.cli.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.h4;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.table;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vcgen.cli.report.Words;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.cli.result.StructureSummary;
import vcgen.cli.result.Tally;
import vcgen.frontend.source.Span;

/**
 * One file on the page: its findings, its source with the environments, and its grid.
 *
 * @param anchor its id, which those of its lines start with
 */
record FileSection(String anchor, FileResult result, Optional<ProofView> proof) {
  DomContent render() {
    return section(
        h2(Markup.text(result.path() + " "), badge(result.verdict())).withId(anchor),
        each(proof.stream().map(view -> p(Markup.text(tally())))),
        result.namesStructures() ? each(result.structures(), this::structure) : each(),
        each(result.findings(), this::finding),
        each(result.attachments(), exhibits()::of),
        result.source().text().isEmpty()
            ? each()
            : each(h3("Source, and the environment before each line"), source()),
        each(
            proof.stream()
                .map(view -> each(h3("Steps against invariants"), view.grid().render()))));
  }

  static DomContent badge(FileVerdict verdict) {
    String look =
        switch (verdict.exitCode()) {
          case SUCCESS -> verdict == FileVerdict.NO_STRUCTURE ? "untouched" : "proved";
          case UNDECIDED -> "undecided";
          default -> "refuted";
        };
    return span(Words.verdict(verdict)).withClasses("verdict", look);
  }

  private Glossary glossary() {
    return proof.map(view -> view.grid().glossary).orElse(Glossary.EMPTY);
  }

  private Exhibits exhibits() {
    return new Exhibits(glossary());
  }

  private DomContent structure(StructureSummary structure) {
    return each(
        p(code(Markup.text(structure.name())), Markup.text(" "), badge(structure.verdict())),
        structure.assumptions().isEmpty()
            ? each()
            : ul(
                each(
                    structure.assumptions(),
                    assumption -> li(Markup.prose("assumes: " + Words.caveat(assumption))))));
  }

  private String tally() {
    Tally tally = result.obligations();
    return Words.count(tally.total(), "obligation")
        + ": "
        + tally.proved()
        + " proved, "
        + tally.refuted()
        + " refuted, "
        + tally.undecided()
        + " undecided. Theory: "
        + Words.theory(result.theory(), result.without())
        + ".";
  }

  private DomContent finding(Finding finding) {
    Span span = finding.span();
    return div(
            h4(
                span(Markup.text(finding.severityLabel() + "[" + finding.code() + "] "))
                    .withClass("code"),
                glossary().prose(finding.message())),
            span == null
                ? each()
                : p(link(span), code(Markup.text(result.source().line(span.line()).strip()))),
            each(
                finding.related(),
                related -> p(link(related.span()), Markup.prose(related.message()))),
            remark("rule", finding.rule()),
            remark("help", finding.help()),
            each(finding.attachments(), exhibits()::of))
        .withClasses("card", finding.severityLabel());
  }

  private DomContent link(Span span) {
    return each(a("line " + span.line()).withHref("#" + anchor + span.line()), Markup.text(": "));
  }

  private static DomContent remark(String label, @Nullable String text) {
    return text == null ? each() : p(Markup.prose(label + ": " + text));
  }

  private DomContent source() {
    Set<Integer> faulty =
        result.errors().stream()
            .map(Finding::span)
            .filter(Objects::nonNull)
            .map(Span::line)
            .collect(Collectors.toSet());
    List<DomContent> rows = new ArrayList<>();
    for (String line : result.source().text().lines().toList()) {
      int number = rows.size() + 1;
      Set<String> environments =
          proof.map(view -> view.environments().get(number)).orElse(Set.of());
      rows.add(
          tr(
                  th(Integer.toString(number)),
                  td(Markup.text(line.replace("\t", "    "))).withClass("line"),
                  td(each(environments, environment -> div(Markup.text(environment))))
                      .withClass("environment"))
              .withId(anchor + number)
              .withCondClass(faulty.contains(number), "faulty"));
    }
    return div(table().withClass("source").with(rows)).withClass("wide");
  }
}
